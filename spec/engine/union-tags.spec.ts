import { Attribute, decorate, Nested, parse, validate } from 'proviso';
import { build, found, holderOf } from '../helpers';

const cardClass = (Base = class {}) => decorate(class extends Base {}, { number: [Attribute('string')] });
const unionOf = (types) => ({ discriminator: 'kind', types: () => types });

it.each([
  ['no class', {}],
  ['something else beside a class', { card: cardClass(), cash: 'cash' }],
])('refuses a union with %s', (_, types) => {
  expect(() => parse(unionOf(types), {})).toThrow('parse: "types" must give classes by tag');
});

it('leaves alone a tag that is a getter', () => {
  const Card = cardClass(
    class {
      get kind() {
        return 'card';
      }
    },
  );
  expect(parse(unionOf({ debit: Card }), { kind: 'debit' }).orThrow()).toHaveProperty('kind', 'card');
});

it('keeps the tag as its own attribute has read it', () => {
  const Card = decorate(class {}, { kind: [Attribute({ cast: (tag: string) => tag.toUpperCase() })] });
  expect(parse(unionOf({ card: Card }), { kind: 'card' }).orThrow()).toHaveProperty('kind', 'CARD');
});

it('refuses a value that is no record in validate', () => {
  const Holder = holderOf(Nested(unionOf({ card: cardClass() })));
  expect(found(validate(build(Holder, { value: 5 })))).toEqual(['value:invalid_type']);
});
