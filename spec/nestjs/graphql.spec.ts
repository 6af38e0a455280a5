import { ApolloDriver } from '@nestjs/apollo';
import { Args, ArgsType, Field, GraphQLModule, InputType, Int, Mutation, ObjectType } from '@nestjs/graphql';
import { PartialType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Attribute, Dto, I18n, Nested, Numericality, Optional, parse, Presence, Satisfies } from 'proviso';
import type { RequestState } from 'proviso/http';
import { parseAs } from 'proviso/nestjs';
import { start } from './application.js';

@InputType()
class LineInput {
  @Field() @Presence() sku: string;
  @Field({ nullable: true }) @Presence({ on: 'import' }) origin?: string;
}

@InputType()
class OrderInput {
  @Field() @Satisfies((name, _, { state }) => name === (state as RequestState).user) buyer: string;
  @Field(() => [LineInput]) @Nested(() => [LineInput]) lines: LineInput[];
  @Field({ nullable: true }) @Attribute('datetime') due?: Date;
}

@InputType()
class Hint {
  @Field() text: string;
}

@ArgsType()
class Paging {
  @Field(() => Int) @Attribute('integer') @Numericality({ lessThan: 100 }) take: number;
}

@ObjectType()
class Shop {
  @Field() name: string;
}

const shown = (value) => JSON.stringify(value ?? `${value}`);

@Resolver(() => Shop)
class Shops {
  @Query(() => Shop) shop() {
    return { name: 'Tea' };
  }
  @Query(() => String) tags(@Args('tags', { type: () => [String] }) tags: string[]) {
    return shown(tags);
  }
  @Query(() => String) hint(@Args('hint') hint: Hint) {
    return shown(hint);
  }
  @Query(() => String) maybe(@Args('line', { type: () => LineInput, nullable: true }) line: LineInput | undefined) {
    return shown(line);
  }
  @Query(() => String) page(@Args() paging: Paging, @Args('after') after: string) {
    return shown([paging, after]);
  }
  @Query(() => String) late() {
    return parse(LineInput, {}).orThrow();
  }
  @Mutation(() => String) order(@Args('order') order: OrderInput) {
    return shown([order.lines[0] instanceof LineInput, order.due]);
  }
  @Mutation(() => String) add(
    @Args('lines', { type: () => [LineInput], nullable: 'itemsAndList' }) lines: LineInput[],
  ) {
    return shown(lines);
  }
  @Mutation(() => String) import(@Args('line', parseAs(LineInput, { context: 'import' })) line: LineInput) {
    return shown(line);
  }
  @ResolveField(() => String) stock(
    @Args('lines', { type: () => [LineInput] }) lines: LineInput[],
    @Args('hint', { nullable: true }) hint: Hint,
  ) {
    return shown([lines, hint]);
  }
}

const i18n = new I18n({ de: { errors: { messages: { blank: 'fehlt' } } } });

async function boot(resolver: new () => object = Shops) {
  const { send, ...logs } = await start({
    options: { i18n, unknown: 'reject' },
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false } as never)],
    providers: [resolver],
    prepare: (app) => app.use((request, _, next) => ((request.user = 'ada'), next())),
  });
  return { ...logs, ask: async (query: string, headers?) => (await send('/graphql', { query }, headers)).body };
}

describe('GraphQL', () => {
  it.each([
    ['{ it: tags(tags: ["a"]) }', ['a']],
    ['{ it: hint(hint: { text: "a" }) }', { text: 'a' }],
    ['{ it: maybe }', 'undefined'],
    ['{ it: maybe(line: null) }', 'null'],
    ['{ it: page(take: 5, after: "a") }', [{ take: 5 }, 'a']],
    ['mutation { it: add(lines: [{ sku: "a" }, null]) }', [{ sku: 'a' }, null]],
    [
      'mutation { it: order(order: { buyer: "ada", lines: [{ sku: "a" }], due: "2030-01-02T03:04:05Z" }) }',
      [true, '2030-01-02T03:04:05.000Z'],
    ],
  ])('answers %s', async (query, answer) => {
    const { ask, warnings } = await boot();
    expect([await ask(query), warnings]).toEqual([{ data: { it: JSON.stringify(answer) } }, []]);
  });

  it.each([
    ['mutation { order(order: { buyer: "ada", lines: [{ sku: "" }] }) }', ['order', 'lines', 0, 'sku'], 'blank'],
    ['mutation { order(order: { buyer: "eve", lines: [] }) }', ['order', 'buyer'], 'invalid'],
    ['{ maybe(line: { sku: "" }) }', ['line', 'sku'], 'blank'],
    ['{ page(take: 500, after: "a") }', ['take'], 'less_than'],
    ['mutation { add(lines: [{ sku: "a" }, { sku: "" }]) }', ['lines', 1, 'sku'], 'blank'],
    ['mutation { add(lines: [null, { sku: "" }]) }', ['lines', 1, 'sku'], 'blank'],
    ['mutation { import(line: { sku: "a" }) }', ['line', 'origin'], 'blank'],
    ['{ shop { stock(lines: [{ sku: "" }]) } }', ['lines', 0, 'sku'], 'blank'],
    ['{ late }', ['sku'], 'blank'],
  ])('refuses %s as bad user input, and logs no fault', async (query, path, code) => {
    const { ask, errors } = await boot();
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: 'BAD_USER_INPUT', errors: [{ path, code }] } },
    ]);
    expect(errors).toEqual([]);
  });

  it('answers a field resolver whose arguments are good', async () => {
    const { ask } = await boot();
    const { data } = await ask('{ shop { stock(lines: [{ sku: "a" }], hint: { text: "b" }) } }');
    expect(JSON.parse(data.shop.stock)).toEqual([[{ sku: 'a' }], { text: 'b' }]);
  });

  it.each(['{ maybe(line: { sku: "" }) }', '{ shop { stock(lines: [{ sku: "" }]) } }'])(
    "speaks the request's language for %s",
    async (query) => {
      const { ask } = await boot();
      expect((await ask(query, { 'accept-language': 'de' })).errors[0].message).toMatch(/sku fehlt$/i);
    },
  );
});

describe('GraphQL at start-up', () => {
  const warningsOf = async (Input) => {
    @Resolver()
    class Saving {
      @Query(() => String, { name: `save${Input.name}` }) save(@Args('input', { type: () => Input }) input: unknown) {
        return shown(input);
      }
    }
    return (await boot(Saving)).warnings;
  };

  it('names a property that has only @Field', async () => {
    @InputType()
    class NoteInput {
      @Field() @Presence() title: string;
      @Field() body: string;
    }
    expect(await warningsOf(NoteInput)).toEqual([expect.stringMatching(/^NoteInput\.body: only @Field knows it/)]);
  });

  it('names a mapped type', async () => {
    @InputType()
    class LineChanges extends PartialType(LineInput) {}
    expect(await warningsOf(LineChanges)).toEqual([expect.stringMatching(/^LineChanges\.sku, origin: .*PartialOf/)]);
  });

  it('names a declared class inside one without rules', async () => {
    @InputType()
    class Basket {
      @Field(() => [LineInput]) lines: LineInput[];
    }
    expect(await warningsOf(Basket)).toEqual([expect.stringMatching(/^Basket\.lines: the rules of LineInput do not/)]);
  });
});

describe('a @Dto class in GraphQL', () => {
  @Dto({ keys: 'snake_case', unknown: 'reject' })
  @InputType()
  class StopInput {
    @Field() @Presence() zipCode: string;
    @Field({ name: 'floor', nullable: true }) @Optional() @Presence() floorName?: string;
  }

  @Dto({ keys: 'snake_case', unknown: 'reject' })
  @ArgsType()
  class Tour {
    @Field(() => [StopInput]) @Nested(() => [StopInput]) allStops: StopInput[];
  }

  @Resolver()
  class Tours {
    @Query(() => String) tour(@Args() tour: Tour, @Args('day') day: string) {
      return shown([tour, day]);
    }
  }

  const tourOf = async (stop: string) => (await boot(Tours)).ask(`{ tour(day: "Mon", allStops: [${stop}]) }`);

  it("is read by the schema's names, whatever its keys, and beside other arguments", async () => {
    const { data } = await tourOf('{ zipCode: "8010", floor: "top" }');
    expect(JSON.parse(data.tour)).toEqual([{ allStops: [{ zipCode: '8010', floorName: 'top' }] }, 'Mon']);
  });

  it("has the schema's names in its errors' paths", async () => {
    const [{ extensions }] = (await tourOf('{ zipCode: "", floor: "" }')).errors;
    expect(extensions.errors.map(({ path }) => path.join('.'))).toEqual(['allStops.0.zipCode', 'allStops.0.floor']);
  });

  it('stops the application for a property that has only @Field', async () => {
    @Dto()
    @InputType()
    class MemoInput {
      @Field() @Presence() title: string;
      @Field() body: string;
    }
    @Resolver()
    class Memos {
      @Query(() => String) memo(@Args('memo') memo: MemoInput) {
        return shown(memo);
      }
    }
    await expect(boot(Memos)).rejects.toThrow(/^MemoInput\.body: only @Field knows it/);
  });
});
