import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiProperty, ApiQuery } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { AtLeastOneOf, Attribute, Each, Format, Inclusion, Length, Nested, Normalizes, Numericality } from 'proviso';
import { parse, Presence, range, recordOf } from 'proviso';
import { Email } from 'proviso/formats';
import { Documented, parseAs } from 'proviso/nestjs';
import { OmitOf, PartialOf } from 'proviso/schema';
import { echoing } from './application.js';
import { documentOf, ref } from './document.js';

const required = { required: true };
const notNull = { nullable: false };

class Line {
  @Attribute('string', required) @Length({ maximum: 8 }) sku: string;
  @Attribute('integer', notNull) @Numericality({ in: range(1, 99) }) quantity = 1;
  @Presence({ on: 'import' }) origin: string;
}

class Card {
  @Attribute('string', required) number: string;
}

class Split {
  @Nested({ discriminator: 'kind', types: () => ({ card: Card, split: Split }) }, required) first: unknown;
}

@Documented()
class Order {
  @Attribute('string', { input: false }) id: string;
  @Normalizes((text: string) => text.trim()) @Email() email: string;
  @Attribute('string', notNull) @Inclusion({ in: ['standard', 'express'] }) shipping = 'standard';
  @Nested(() => [Line], required) @Length({ minimum: 1 }) lines: Line[];
  @Nested(() => Line, notNull) gift: Line;
  @Nested(() => Order) replaces: Order;
  @Nested(() => recordOf(Line)) byShop: Record<string, Line>;
  @Nested({ discriminator: 'kind', types: () => ({ card: Card, split: Split }) }) payment: unknown;
  @Attribute(['string'], { from: 'tag_list' }) @Each(Length({ maximum: 3 })) tags: string[];
  @Attribute('string') @Format({ with: /^A/, allowNil: true }) @Format({ with: /Z$/, allowNil: true }) code: string;
  @Attribute('json') extra: unknown;
  @Attribute('decimal') price: string;
}

class Range {
  @Attribute('integer') min: number;
}

@Documented()
class Search {
  @Attribute('integer') @Numericality({ in: range(1, 50) }) @ApiProperty({ description: 'From 1', example: 2 }) page =
    1;
  @Attribute('string', { required: true, from: 'sort_by' }) @Inclusion({ in: ['date', 'name'] }) sort: string;
  @Attribute(['integer']) ids: number[];
  @Attribute('decimal') price: string;
  @Nested(() => Range) size: Range;
}

const bodyAt = (paths, path) => paths[path].post.requestBody.content['application/json'].schema;
const byName = (parameters) => Object.fromEntries(parameters.map(({ name, ...rest }) => [name, rest]));

describe('a documented body', () => {
  it('is a named schema with its constraints, choices and required keys', async () => {
    const { paths, schemas, warnings } = await documentOf([echoing(Order)]);
    expect([bodyAt(paths, '/'), schemas.Order.required, warnings]).toEqual([ref('Order'), ['email', 'lines'], []]);
    expect(schemas.Order.properties).toMatchObject({
      email: { type: 'string' },
      shipping: { type: 'string', enum: ['standard', 'express'], default: 'standard' },
      tag_list: { type: 'array', nullable: true, items: { type: 'string' } },
    });
  });

  it('refers to its nested classes, which are named too', async () => {
    const { schemas } = await documentOf([echoing(Order)]);
    expect(Object.keys(schemas).sort()).toEqual(['Card', 'Line', 'Order', 'Split']);
    expect(schemas.Order.properties).toMatchObject({ gift: ref('Line'), lines: { items: ref('Line'), minItems: 1 } });
    expect(schemas.Line).toEqual({
      type: 'object',
      required: ['sku'],
      properties: {
        sku: { type: 'string', maxLength: 8 },
        quantity: { type: 'integer', minimum: 1, maximum: 99, default: 1 },
        origin: { type: 'string', nullable: true },
      },
    });
  });

  it('gives the verdicts of parse', async () => {
    const { schemas } = await documentOf([echoing(Order)]);
    const accepts = new Ajv({ strict: false, logger: false }).compile({ ...ref('Order'), components: { schemas } });
    const good = { email: 'ada@example.com', lines: [{ sku: 'a' }] };
    const card = { kind: 'card', number: '1' };
    const values = [
      null,
      5,
      'AZ',
      'A',
      '1.5',
      [],
      ['abc'],
      ['abcd'],
      {},
      good,
      good.lines,
      { sku: 'a' },
      { a: { sku: 'a' } },
      card,
      { kind: 'split', first: card },
      { kind: 'split', first: {} },
    ];
    const inputs = Object.keys(schemas.Order.properties)
      .filter((key) => key !== 'email')
      .flatMap((key) => values.map((value) => ({ ...good, [key]: value })));
    expect(inputs.filter((input) => accepts(input) !== parse(Order, input).valid)).toEqual([]);
    expect(inputs.filter((input) => accepts(input)).length).toBeGreaterThan(30);
  });

  it('is described anew for a derived class', async () => {
    class Changes extends PartialOf(OmitOf(Order, ['lines'])) {}
    const { schemas } = await documentOf([echoing(Changes)]);
    expect(schemas.Changes.required).toBeUndefined();
    expect(schemas.Changes.properties).not.toHaveProperty('lines');
    expect(schemas.Changes.properties.shipping).not.toHaveProperty('default');
  });

  it('keeps a rule about several attributes, which a patch does not inherit', async () => {
    @Documented()
    @AtLeastOneOf(['email', 'phone'])
    class Contact {
      @Attribute('string') email: string;
      @Attribute('string') phone: string;
    }
    class Changes extends PartialOf(Contact) {}
    const { schemas } = await documentOf([echoing(Changes)], { extraModels: [Contact] });
    expect([schemas.Contact.allOf[0].anyOf.length, schemas.Changes.allOf]).toEqual([2, undefined]);
  });

  it('comes out the same in a second application', async () => {
    expect(await documentOf([echoing(Order)])).toEqual(await documentOf([echoing(Order)]));
  });
});

describe('@ApiProperty', () => {
  @Documented()
  class Account {
    @ApiProperty({ description: 'In years', example: 36 }) @Attribute('integer', required) age: number;
    @ApiProperty({ maxLength: 5, required: false })
    @Attribute('string', required)
    @Length({ in: range(2, 9) })
    nick: string;
    @ApiProperty() @Nested(() => [Line], required) lines: Line[];
    @ApiProperty({ type: [String] }) @Attribute(['integer'], required) @Length({ maximum: 2 }) ids: number[];
    @ApiProperty({ enum: ['a', 'b'], enumName: 'Plan' }) @Attribute('string', required) plan: string;
    @ApiProperty({ readOnly: true }) createdBy: string;
  }
  const properties = async () => (await documentOf([echoing(Account)])).schemas.Account.properties;

  it("adds to what the rules say, without the compiler's vaguer type", async () => {
    expect(await properties()).toMatchObject({
      age: { type: 'integer', description: 'In years', example: 36 },
      lines: { type: 'array', items: ref('Line') },
    });
  });

  it('wins where both speak', async () => {
    const { schemas } = await documentOf([echoing(Account)]);
    expect(schemas.Account.properties.nick).toEqual({ type: 'string', minLength: 2, maxLength: 5 });
    expect(schemas.Account.required).not.toContain('nick');
  });

  it('may give the type', async () => {
    const { ids, plan } = await properties();
    expect(ids).toEqual({ type: 'array', items: { type: 'string' }, maxItems: 2 });
    expect(plan.allOf?.[0] ?? plan).toEqual(ref('Plan'));
  });

  it('still describes a property of its own', async () => {
    expect((await properties()).createdBy).toEqual({ type: 'string', readOnly: true });
  });
});

describe('parameters', () => {
  @Documented()
  class Path {
    @Attribute('integer') id: number;
  }

  @Controller()
  class Routes {
    @Get('search/:id') search(@Param() _path: Path, @Query() _search: Search) {}
    @Get('part') part(@Query('size', parseAs(Range)) _size: Range) {}
    @Get('own') @ApiQuery({ name: 'page', type: String, required: true }) own(@Query() _search: Search) {}
    @Post('list') list(@Body(parseAs([Line])) _lines: Line[]) {}
    @Post('import') import(@Body(parseAs([Line], { context: 'import' })) _lines: Line[]) {}
    @Post('patch') patch(@Body(parseAs(Order, { partial: true })) _order: Order) {}
    @Post('told') @ApiBody({ type: Card }) told(@Body(parseAs([Card])) _cards: Card[]) {}
  }

  it('come from the classes of a query and a path', async () => {
    const { paths } = await documentOf([Routes]);
    const optional = { in: 'query', required: false };
    expect(byName(paths['/search/{id}'].get.parameters)).toEqual({
      id: { in: 'path', required: true, schema: { type: 'integer' } },
      page: {
        ...optional,
        description: 'From 1',
        schema: { type: 'integer', minimum: 1, maximum: 50, default: 1, example: 2 },
      },
      sort_by: { in: 'query', required: true, schema: { type: 'string', enum: ['date', 'name'] } },
      ids: { ...optional, schema: { type: 'array', items: { type: 'integer' } } },
      price: { ...optional, schema: { anyOf: [expect.objectContaining({ type: 'string' }), { type: 'number' }] } },
      size: { ...optional, style: 'deepObject', explode: true, schema: expect.objectContaining({ type: 'object' }) },
    });
  });

  it('include one that holds a class', async () => {
    const { paths } = await documentOf([Routes]);
    expect(paths['/part'].get.parameters).toMatchObject([
      { name: 'size', style: 'deepObject', schema: { properties: { min: { type: 'integer' } } } },
    ]);
  });

  it('include a list of records', async () => {
    const { paths } = await documentOf([Routes]);
    expect(bodyAt(paths, '/list')).toEqual({ type: 'array', items: ref('Line') });
  });

  it('follow the options of parseAs', async () => {
    const { paths } = await documentOf([Routes]);
    expect(bodyAt(paths, '/import').items.required).toEqual(['sku', 'origin']);
    expect(bodyAt(paths, '/patch')).toMatchObject({ properties: { email: { type: 'string' } } });
    expect(bodyAt(paths, '/patch').required).toBeUndefined();
  });

  it('give way to @ApiQuery and @ApiBody', async () => {
    const { paths } = await documentOf([Routes]);
    expect(byName(paths['/own'].get.parameters).page).toMatchObject({ required: true, schema: { type: 'string' } });
    expect(bodyAt(paths, '/told')).toEqual(ref('Card'));
  });
});

describe('a response', () => {
  @Documented()
  class Receipt {
    @Attribute('string', { from: 'paid_by', required: true }) paidBy: string;
    @Attribute('integer', notNull) total = 0;
  }

  class Envelope {
    @ApiProperty({ type: () => [Receipt] }) items: Receipt[];
  }

  @Controller()
  class Routes {
    @Post() @ApiOkResponse({ type: Order }) create(@Body() _order: Order) {}
    @Get() @ApiOkResponse({ type: Envelope }) list() {}
  }

  it('is described as it is sent, inside a class of any kind', async () => {
    const { schemas } = await documentOf([Routes]);
    expect(schemas.Receipt).toEqual({
      type: 'object',
      properties: { paidBy: { type: 'string' }, total: { type: 'integer' } },
      required: ['paidBy', 'total'],
    });
  });

  it("adds to a request's class what input never sets, as read-only", async () => {
    const { schemas } = await documentOf([Routes]);
    expect(schemas.Order.properties.id).toMatchObject({ type: 'string', readOnly: true });
  });
});

it('leaves a class alone that nobody asked to have described', async () => {
  class Quiet {
    @Presence() @ApiProperty() name: string;
    @Presence() secret: string;
  }
  expect((await documentOf([echoing(Quiet)])).schemas.Quiet.properties).toEqual({ name: { type: 'string' } });
});

it('refuses @Documented without its parentheses, or on a member', () => {
  expect(() => Reflect.apply(Documented, undefined, [Line])).toThrow(/^@Documented: write it/);
  expect(() => Reflect.apply(Documented(), undefined, [Line.prototype, 'sku'])).toThrow(/on a class/);
});
