import {
  Attribute,
  BeforeValidation,
  decorate,
  Dto,
  Integer,
  Nested,
  Optional,
  Presence,
  Satisfies,
  Validate,
  ValidatorEngine,
} from 'proviso';
import { toJsonSchema } from 'proviso/schema';
import { build, found, holderOf, PATHS } from '../helpers';

describe.each(PATHS)('with %o', (path) => {
  const engine = new ValidatorEngine(path);

  it('coerces one value alone', () => {
    const Form = decorate(class {}, {
      a: [Integer({ coerce: true })],
      b: [Attribute(['integer'], { coerce: true })],
      c: [Integer()],
    });
    expect(engine.parse(Form, { a: ' 1 ', b: '2' }).orThrow()).toEqual({ a: 1, b: [2] });
    expect(found(engine.parse(Form, { a: '', c: '3' }))).toEqual(['c:invalid_type']);
    expect(found(engine.parse(holderOf(Integer({ coerce: false })), { value: '1' }, { coerce: true }))).toEqual([
      'value:invalid_type',
    ]);
  });

  it('words a wrong type, but not a missing value', () => {
    const Form = holderOf(Attribute('integer', { required: true, message: '%{value} is no age' }));
    expect(engine.parse(Form, { value: 'old' }).errors.on('value')).toEqual(['old is no age']);
    expect(engine.validate(build(Form, { value: 'old' })).errors.on('value')).toEqual(['old is no age']);
    expect([engine.parse(Form, {}), engine.validate(new Form())].map(({ errors }) => errors.on('value'))).toEqual([
      ["can't be blank"],
      ["can't be blank"],
    ]);
    expect(
      engine.parse(holderOf(Nested(() => Form, { message: 'needs a form' })), { value: 1 }).errors.on('value'),
    ).toEqual(['needs a form']);
  });

  describe('a guard', () => {
    const called = jest.fn();
    @Dto()
    class Card {
      @Attribute('string') @Presence() number;
      @BeforeValidation() note() {
        called();
      }
    }
    @Dto()
    class Payment {
      @Optional() @Attribute('boolean') byCard;
      @Nested(() => [Card], { if: 'byCard' }) cards;
      @Attribute('string', { on: 'ship' }) address;
    }
    const pay = (input, options?) => found(engine.parse(Payment, input, options));

    it('skips required', () => {
      expect([pay({}), pay({ byCard: true }, { context: 'ship' })]).toEqual([[], ['cards:blank', 'address:blank']]);
      expect(toJsonSchema(Payment).required).toBeUndefined();
      expect(toJsonSchema(Payment, { context: 'ship' }).required).toEqual(['address']);
    });

    it("skips the child's rules and callbacks", () => {
      called.mockClear();
      expect(pay({ cards: [{}, { number: '' }] })).toEqual([]);
      expect(called).not.toHaveBeenCalled();
      expect(pay({ byCard: true, cards: [{}] })).toEqual(['cards[0].number:blank']);
    });

    it('never skips a type', () => {
      expect(pay({ cards: [{ number: 5 }, { number: null }], address: 5 })).toEqual([
        'cards[0].number:invalid_type',
        'cards[1].number:blank',
        'address:invalid_type',
      ]);
      expect(found(engine.validate(build(Payment, { cards: [build(Card, { number: 5 })], address: null })))).toEqual([
        'cards[0].number:invalid_type',
        'address:blank',
      ]);
    });

    it('may be async', async () => {
      const Form = holderOf(Nested(() => Card, { required: true, if: async () => true }));
      expect(found(await engine.parseAsync(Form, {}))).toEqual(['value:blank']);
      expect(found(await engine.parseAsync(Form, { value: {} }))).toEqual(['value.number:blank']);
    });
  });

  it("gives a child's rule its parent, and one at the root none", () => {
    const parents = [];
    const Line = decorate(
      holderOf(
        Integer(),
        Satisfies((value, _, { parent }) => value <= (parent?.most ?? 9)),
      ),
      {},
      [Validate((_, run) => void parents.push(run.parent))],
    );
    const Order = decorate(class {}, { most: [Integer()], lines: [Nested(() => [Line])] });
    const result = engine.parse(Order, { most: 2, lines: [{ value: 2 }, { value: 3 }] });
    engine.parse([Line], [{ value: 1 }]);
    engine.parse(Line, { value: 1 });
    expect(found(result)).toEqual(['lines[1].value:invalid']);
    expect(parents).toEqual([result.value, result.value, undefined, undefined]);
  });

  it('picks the class of a union by a boolean or a number', () => {
    const [Done, Failed] = [holderOf(Integer()), holderOf(Attribute('string'))];
    const answer = { discriminator: 'ok', types: () => ({ true: Done, false: Failed, 2: Failed }) };
    expect([true, false, 2].map((ok) => engine.parse(answer, { ok }).orThrow().constructor)).toEqual([
      Done,
      Failed,
      Failed,
    ]);
    expect(toJsonSchema(answer).oneOf.map(({ properties }) => properties.ok.enum)).toEqual([
      ['2', 'false', 2, false],
      ['true', true],
    ]);
  });
});
