import { Body, Controller, Get, Post, Query, ValidationPipe } from '@nestjs/common';
import { PartialType } from '@nestjs/mapped-types';
import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { Transform } from 'class-transformer';
import { IsEmail, MinLength } from 'class-validator';
import { anyOf, Attribute, Dto, Integer, Length, Max, Min, Nested, Nullable, oneOf, Optional } from 'proviso';
import { parse, Presence, tuple, Uniqueness } from 'proviso';
import { parseAs } from 'proviso/nestjs';
import { PartialOf } from 'proviso/schema';
import { echoing, PLATFORMS, start } from './application.js';
import { documentOf, ref } from './document.js';

enum Status {
  Open = 'open',
  Paid = 'paid',
}

@Dto({ unknown: 'reject' })
class Line {
  @Length({ maximum: 8 }) sku: string;
  @Integer() @Min(1) @Max(99) quantity = 1;
}

@Dto({ keys: 'snake_case' })
class Order {
  @Attribute(oneOf(Status)) status: Status;
  @ApiProperty({ description: 'For the driver' }) @Optional() @Length({ maximum: 5 }) doorCode?: string;
  @Nullable() @Attribute('date') dueOn: Date | null;
  @Optional() @Nullable() @Attribute(oneOf('a', 'b')) grade?: 'a' | 'b' | null;
  @Attribute(anyOf('integer', 'string')) customerRef: number | string;
  @Optional() @Nullable() @Attribute(anyOf('integer', 'boolean')) flag?: number | boolean | null;
  @Optional() @Attribute(tuple('number', 'number')) point?: [number, number];
  @Nested(() => [Line]) @Length({ minimum: 1 }) orderLines: Line[];
  @Optional() @Nullable() @Nested(() => Line) gift?: Line | null;
}

@Dto({ keys: 'kebab-case' })
class Search {
  @Attribute(oneOf(Status)) orderStatus: Status;
  @Integer() @Min(1) pageSize = 20;
  @Optional() @Nullable() @Attribute('string') text?: string | null;
  @Optional() @Attribute([oneOf(1, 2)]) levels?: (1 | 2)[];
}

@Controller()
class Orders {
  @Get() list(@Query() search: Search) {
    return search;
  }
}

const GOOD = { status: 'open', due_on: null, customer_ref: 7, order_lines: [{ sku: 'a' }] };

describe('a @Dto class in OpenAPI, with no annotation', () => {
  it('is a named schema with its keys, and requires what its types do', async () => {
    const { paths, schemas, warnings } = await documentOf([echoing(Order)]);
    expect([paths['/'].post.requestBody.content['application/json'].schema, warnings]).toEqual([ref('Order'), []]);
    expect(schemas.Order.required).toEqual(['status', 'due_on', 'customer_ref', 'order_lines']);
    expect(schemas.Order.properties).toMatchObject({
      status: { type: 'string', enum: ['open', 'paid'] },
      door_code: { type: 'string', maxLength: 5, description: 'For the driver' },
      due_on: { anyOf: expect.arrayContaining([{ type: 'string', format: 'date' }]) },
      point: { type: 'array', minItems: 2, maxItems: 2 },
      order_lines: { type: 'array', minItems: 1, items: ref('Line') },
    });
  });

  it('shows a nested class with its defaults, and that it refuses unknown keys', async () => {
    expect((await documentOf([echoing(Order)])).schemas.Line).toEqual({
      type: 'object',
      required: ['sku'],
      additionalProperties: false,
      properties: {
        sku: { type: 'string', maxLength: 8 },
        quantity: { type: 'integer', minimum: 1, maximum: 99, default: 1 },
      },
    });
  });

  it('gives the verdicts of parse', async () => {
    const { schemas } = await documentOf([echoing(Order)]);
    const accepts = new Ajv({ strict: false, logger: false }).compile({ ...ref('Order'), components: { schemas } });
    const values = [undefined, null, 'a', 'paid', 'too long', 7, 1.5, true, [1, 2], [1], [1, 'a'], { sku: 'a' }];
    const bodies = Object.keys(schemas.Order.properties).flatMap((key) =>
      // A date's format is left to the validator's plug-ins.
      values
        .filter((value) => key !== 'due_on' || typeof value !== 'string')
        .map((value) => ({ ...GOOD, [key]: value })),
    );
    expect(bodies.filter((body) => accepts(body) !== parse(Order, body).valid)).toEqual([]);
  });

  it('requires nothing of a patch, which still refuses null', async () => {
    class Changes extends PartialOf(Line) {}
    const { required, properties } = (await documentOf([echoing(Changes)])).schemas.Changes;
    expect([required, properties.quantity]).toEqual([undefined, { type: 'integer', minimum: 1, maximum: 99 }]);
  });

  it('gives the parameters of a query', async () => {
    const { parameters } = (await documentOf([Orders])).paths['/'].get;
    expect(Object.fromEntries(parameters.map(({ name, required, schema }) => [name, [required, schema]]))).toEqual({
      'order-status': [true, { type: 'string', enum: ['open', 'paid'] }],
      'page-size': [false, { type: 'integer', minimum: 1, default: 20 }],
      text: [false, { type: 'string' }],
      levels: [false, { type: 'array', items: { type: expect.stringMatching(/integer|number/), enum: [1, 2] } }],
    });
  });

  it('is described as it is sent where it is a response', async () => {
    @Dto({ keys: 'snake_case' })
    class Receipt {
      @Integer() orderId: number;
      @Optional() @Attribute('string') note?: string;
    }
    @Controller()
    class Receipts {
      @Get() @ApiOkResponse({ type: Receipt }) show() {}
    }
    expect((await documentOf([Receipts])).schemas.Receipt).toEqual({
      type: 'object',
      required: ['orderId'],
      properties: { orderId: { type: 'integer' }, note: { type: 'string' } },
    });
  });
});

describe.each(PLATFORMS)('a @Dto class on %s', (platform) => {
  it('takes a good body and refuses a bad one', async () => {
    const { send } = await start({ platform, controllers: [echoing(Order)] });
    expect((await send('/', GOOD)).body).toMatchObject({ customerRef: 7, orderLines: [{ quantity: 1 }] });
    expect((await send('/', { ...GOOD, door_code: null })).body.message).toEqual(["Door code can't be blank"]);
  });

  it('reads a query by its keys', async () => {
    const { send } = await start({ platform, controllers: [Orders] });
    const { body } = await send('/?order-status=paid&page-size=5&levels=2');
    expect(body).toEqual({ orderStatus: 'paid', pageSize: 5, levels: [2] });
  });
});

describe.each([
  ['unknown', 'reject', 'drop', { count: 1, other: 1 }],
  ['coerce', false, true, { count: '1' }],
  ['classTransformer', false, true, { count: 'one' }],
])("a @Dto's own %s", (option, refusing, accepting, body) => {
  const statusWith = async (ofModule, ofClass, ofParameter?) => {
    @Dto({ [option]: ofClass, ...(option !== 'classTransformer' && { classTransformer: false }) })
    class Tally {
      @Integer() @Transform(() => 1) count: number;
    }
    const pipes = ofParameter ? [parseAs(Tally, ofParameter)] : [];
    const { send } = await start({ controllers: [echoing(Tally, ...pipes)], options: { [option]: ofModule } });
    return (await send('/', body)).status;
  };

  it("replaces the module's", async () => {
    expect([await statusWith(refusing, accepting), await statusWith(accepting, refusing)]).toEqual([201, 400]);
  });

  it("replaces the module's under a parameter that has other options", async () => {
    expect(await statusWith(refusing, accepting, { context: 'create' })).toBe(201);
  });

  it("gives way to a parameter's", async () => {
    const lenient = await statusWith(refusing, refusing, { [option]: accepting });
    expect([lenient, await statusWith(accepting, accepting, { [option]: refusing })]).toEqual([201, 400]);
  });

  it("leaves the module's where it has none", async () => {
    expect([await statusWith(refusing, undefined), await statusWith(accepting, undefined)]).toEqual([400, 201]);
  });
});

describe('a @Dto class at start-up', () => {
  const boot = (Class, ...pipes) => start({ controllers: [echoing(Class, ...pipes)] });

  class Mapped extends PartialType(Line) {}
  @Dto()
  class OnlyDocumented extends Line {
    @ApiProperty() note: string;
  }
  @Dto()
  class OnlyTheirs extends Line {
    @IsEmail() email: string;
  }
  @Dto()
  class Unchecked {
    @Presence() @MinLength(3) name: string;
  }
  @Dto()
  class Trimmed {
    @Presence() @Transform(({ value }) => value.trim()) name: string;
  }
  @Dto()
  class Holder {
    @Nested(() => Trimmed) trimmed: Trimmed;
  }
  @Dto()
  class Untyped {
    @Presence() tags: string[];
  }
  @Dto()
  class Storeless {
    @Uniqueness() email: string;
  }
  @Dto()
  class Misspelt {
    @Attribute('boolean') isFirm = false;
    @Attribute('string', { if: 'isFrim' as never }) vatId: string;
  }

  it.each([
    [Mapped, /^Mapped\.sku, quantity: .*Extend PartialOf\(Line\)/],
    [OnlyDocumented, /^OnlyDocumented\.note: only @ApiProperty knows it/],
    [OnlyTheirs, /^OnlyTheirs\.email: only class-validator knows it/],
    [Unchecked, /^Unchecked\.name: class-validator's decorators do not run/],
    [Trimmed, /^Trimmed\.name: its @Transform does not run/],
    [Holder, /^Trimmed\.name: its @Transform does not run/],
    [Untyped, /Untyped\.tags: parse needs its type/],
    [Storeless, /^Storeless\.email: @Uniqueness has nowhere to look/],
    [Misspelt, /^Misspelt\.vatId: "isFrim" is no member of Misspelt/],
  ])('stops the application for a mistake %#', async (Class, message) => {
    await expect(boot(Class)).rejects.toMatchObject({
      name: 'DefinitionError',
      message: expect.stringMatching(message),
    });
  });

  it('runs a @Transform where a class on the way to it says so', async () => {
    @Dto({ classTransformer: true })
    class Middle extends Holder {}
    @Dto()
    class Outer {
      @Nested(() => Middle) middle: Middle;
    }
    const { send, warnings } = await boot(Outer);
    const { body } = await send('/', { middle: { trimmed: { name: ' Ada ' } } });
    expect([body.middle.trimmed, warnings]).toEqual([{ name: 'Ada' }, []]);
  });

  it("takes a parameter's classTransformer: false as meant", async () => {
    expect((await boot(Trimmed, parseAs(Trimmed, { classTransformer: false }))).warnings).toEqual([]);
  });

  it('is left whole by a global ValidationPipe', async () => {
    @Controller()
    class Lines {
      @Post() create(@Body() line: Line) {
        return line;
      }
    }
    const prepare = (app) => app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
    const { send } = await start({ controllers: [Lines], prepare });
    expect((await send('/', { sku: 'a' })).body).toEqual({ sku: 'a', quantity: 1 });
  });
});
