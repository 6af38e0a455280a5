import {
  AtLeastOneOf,
  EachValidator,
  Errors,
  I18n,
  Label,
  Length,
  Nested,
  Validate,
  validate,
  ValidatesWith,
  Validator,
} from 'proviso';
import { check, found } from '../helpers';

class Author {
  @Length({ minimum: 3 }) name = 'A';
}

class Post {
  @Label('Writer') author;
}

const tooShort = () => [...validate(new Author()).errors][0];

describe('merge', () => {
  it('does nothing with the collection itself', () => {
    const { errors } = validate(new Author());
    expect(errors.merge(errors).merge(new Proxy(errors, {})).size).toBe(1);
  });

  it("does nothing with a nested record's own collection in a run", () => {
    class Editor extends Author {
      @Validate() again({ errors }) {
        errors.merge(errors);
      }
    }
    class Book {
      @Nested(() => Editor) editor = new Editor();
    }
    expect(found(validate(new Book()))).toEqual(['editor.name:too_short']);
  });

  it('takes alike errors from another collection', () => {
    expect(validate(new Author()).errors.merge(validate(new Author()).errors).size).toBe(2);
  });
});

describe('details', () => {
  class OddValidator extends EachValidator {
    validateEach(_, attribute, __, { errors }) {
      errors.add(attribute, 'odd', { ...this.options });
    }
  }

  it("keep a validator's own options alone", () => {
    const common = { if: () => true, unless: () => false, on: 'a', exceptOn: 'b', allowNil: true, allowBlank: true };
    const options = { ...common, strict: false, warning: false, code: 'uneven', message: 'is odd', count: 2 };
    expect(check(ValidatesWith(OddValidator, options), 1, {}, { context: 'a' }).errors.details()).toEqual({
      value: [{ error: 'uneven', count: 2 }],
    });
  });

  it('keep a code and attributes that are facts', () => {
    class VoucherValidator extends Validator {
      validate(_, { errors }) {
        errors.addToBase('expired', { code: 'X1', attributes: this.attributes });
      }
    }
    expect(check(ValidatesWith(VoucherValidator), 1).errors.details()).toEqual({
      base: [{ error: 'expired', code: 'X1', attributes: ['value'] }],
    });
  });

  it('keep the attributes of a rule about several', () => {
    @AtLeastOneOf('a', 'b')
    class Pair {
      a;
      b;
    }
    expect([...validate(new Pair()).errors][0].details).toEqual({ attributes: ['a', 'b'] });
  });
});

describe('fullMessage', () => {
  it.each([
    ['author', 'is odd', 'Writer is odd'],
    ['author', 'blank', 'Writer blank'],
    ['author', 'has %{value}', 'Writer has %{value}'],
    ['lines[0].sku', 'is odd', 'Lines #1 sku is odd'],
    ['base', 'Try later', 'Try later'],
  ])('puts %s before "%s", and adds nothing', (attribute, text, sentence) => {
    const errors = new Errors(new Post());
    expect([errors.fullMessage(attribute, text), errors.size]).toEqual([sentence, 0]);
  });

  it("has the locale's format", () => {
    const i18n = new I18n({ de: { errors: { format: '%{attribute}: %{message}' } } });
    expect(new Errors(new Post(), { i18n, locale: 'de' }).fullMessage('author', 'fehlt')).toBe('Writer: fehlt');
  });
});

describe('import', () => {
  it('keeps the error as it is', () => {
    const errors = new Errors(new Post());
    errors.import(tooShort());
    expect(errors.toJSON()).toEqual([tooShort().toJSON()]);
  });

  it('keeps the message and details under another attribute and code', () => {
    expect(new Errors(new Post()).import(tooShort(), { attribute: 'author', code: 'bad' }).toJSON()).toMatchObject({
      path: ['author'],
      code: 'bad',
      details: { count: 3 },
      fullMessage: 'Writer is too short (minimum is 3 characters)',
    });
  });

  it('fails the run in which it is called', () => {
    class Review extends Post {
      @Validate() authorIsGood({ errors }) {
        errors.import(tooShort(), { attribute: 'author' });
      }
    }
    expect(found(validate(new Review()))).toEqual(['author:too_short']);
  });

  it('refuses what is no error', () => {
    expect(() => new Errors().import(tooShort().toJSON() as never)).toThrow('give a ModelError');
  });
});

it('groups the errors by attribute', () => {
  const errors = new Errors();
  const added = ['name', '__proto__', 'name'].map((attribute) => errors.add(attribute));
  expect(Object.entries(errors.groupByAttribute())).toEqual([
    ['name', [added[0], added[2]]],
    ['__proto__', [added[1]]],
  ]);
});
