import { AfterInitialize, AllOrNoneOf, AtLeastOneOf, Attribute, BeforeValidation, decorate } from 'proviso';
import { defineRule, DefinitionError, EachValidator, ExactlyOneOf, Format, Inclusion, Length } from 'proviso';
import { ModelName, Nested, Normalizes, Numericality, parse, Presence, range, ref } from 'proviso';
import { ValidatesWith, Validator } from 'proviso';
import { Email, Uuid } from 'proviso/formats';
import { toJsonSchema } from 'proviso/schema';
import { holderOf } from '../helpers';
import { acceptorOf, TARGETS } from './ajv';

const propertyOf = (decorators, options?) => toJsonSchema(holderOf(...decorators), options).properties['value'];
const requiredOf = (Class, options?) => toJsonSchema(Class, options).required ?? [];
const text = (...rules) => [Attribute('string', { required: true }), ...rules];

/** What each input comes to, after checking that Ajv and parse agree on it. */
function verdicts(spec, inputs, options = {}) {
  const parsed = inputs.map((input) => parse(spec, input, options).valid);
  for (const target of TARGETS) expect(inputs.map(acceptorOf(spec, { ...options, target }))).toEqual(parsed);
  return parsed;
}

class Address {
  @Length({ in: range(2, 30) }) city: string;
}

class Customer {
  @Numericality({ greaterThan: 0, allowNil: true }) height: number;
  @Inclusion({ in: ['free', 'paid'], allowNil: true }) plan: string;
  @Nested(() => Address) address: Address;
}

describe('toJsonSchema', () => {
  const address = {
    title: 'Address',
    type: 'object',
    properties: { city: { type: 'string', minLength: 2, maxLength: 30 } },
    required: ['city'],
  };

  it.each([
    [undefined, 'https://json-schema.org/draft/2020-12/schema', '$defs'],
    ['draft-07' as const, 'http://json-schema.org/draft-07/schema#', 'definitions'],
  ])('writes target %s', (target, $schema, keyword) => {
    expect(toJsonSchema(Customer, { target })).toEqual({
      $schema,
      title: 'Customer',
      type: 'object',
      properties: {
        height: { type: ['number', 'null'], exclusiveMinimum: 0 },
        plan: { type: ['string', 'null'], enum: ['free', 'paid', null] },
        address: { anyOf: [{ $ref: `#/${keyword}/Address` }, { type: 'null' }] },
      },
      [keyword]: { Address: address },
    });
  });

  it('writes OpenAPI 3.0', () => {
    expect(toJsonSchema(Customer, { target: 'openapi-3.0' })).toEqual({
      title: 'Customer',
      type: 'object',
      properties: {
        height: { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true },
        plan: { type: 'string', nullable: true, enum: ['free', 'paid', null] },
        address: { anyOf: [{ $ref: '#/definitions/Address' }, { type: 'object', nullable: true, enum: [null] }] },
      },
      definitions: { Address: address },
    });
  });

  it('refuses blank and missing text for Presence', () => {
    const inputs = [{ value: 'a' }, { value: ' \u00a0' }, { value: '' }, { value: null }, {}];
    expect(verdicts(holderOf(Attribute('string'), Presence()), inputs)).toEqual([true, false, false, false, false]);
  });

  it('requires a key only where its default would fail, and never publishes a default', () => {
    class Settings {
      @Presence() theme: string = 'secret-default';
      @Presence() name: string = '';
      @Attribute(['string']) @Length({ minimum: 1 }) tags = [];
      @Attribute('string', { input: false }) @Presence() token = 'x';
    }
    expect(requiredOf(Settings)).toEqual(['name', 'tags']);
    expect(JSON.stringify(toJsonSchema(Settings))).not.toMatch(/secret-default|token/);
  });

  it('follows contexts, and leaves out guarded rules, warnings and bounds from the record', () => {
    class Account {
      @Presence({ on: 'create' }) password: string;
      @Presence({ exceptOn: 'create' }) id: string;
      @Presence({ if: 'password' }) hint: string;
      @Presence({ warning: true }) bio: string;
      @Numericality({ greaterThan: ref('id'), lessThan: 9, allowNil: true }) rank: number;
    }
    expect([requiredOf(Account), requiredOf(Account, { context: 'create' })]).toEqual([['id'], ['password']]);
    expect(toJsonSchema(Account).properties['rank']).toEqual({ type: ['number', 'null'], exclusiveMaximum: 9 });
  });

  it('describes a class that leads back to itself', () => {
    class Comment {
      @Presence() body: string;
      @Nested(() => [Comment]) replies = [];
    }
    const thread = (body) => ({ body: 'a', replies: [{ body: 'b', replies: [{ body }] }] });
    expect(verdicts(Comment, [thread('c'), thread('')])).toEqual([true, false]);
    expect(verdicts([Comment], [[thread('c')], [thread('')], {}])).toEqual([true, false, false]);
  });

  it('describes unions, with a tag that is declared or not', () => {
    class Card {
      @Presence() number: string;
    }
    class Bank {
      @Attribute('string') kind;
      @Presence() iban: string;
    }
    const payment = { discriminator: 'kind', types: () => ({ card: Card, bank: Bank }) };
    const inputs = [{ kind: 'card', number: '1' }, { kind: 'bank', iban: 'x' }, { kind: 'card', iban: 'x' }, {}];
    expect(verdicts(payment, inputs, { unknown: 'reject' })).toEqual([true, true, false, false]);
  });

  it.each([
    [AtLeastOneOf, [false, false, true, true]],
    [ExactlyOneOf, [false, false, true, false]],
    [AllOrNoneOf, [true, true, false, true]],
  ])('says group rule %#', (rule, expected) => {
    const fields = { email: Attribute('string'), home: Nested(() => Address) };
    const Contact = decorate(class Contact {}, fields, rule(['email', 'home'] as never));
    const inputs = [{}, { email: ' ', home: null }, { email: 'a' }, { email: 'a', home: { city: 'Graz' } }];
    expect(verdicts(Contact, inputs)).toEqual(expected);
  });

  it('keeps classes of one name, and variants of one class, apart', () => {
    @ModelName('Address')
    class Other {
      @Presence() host: string;
    }
    class Order {
      @Nested(() => Address) home;
      @Nested(() => [Address]) stops;
      @Nested(() => Other) server;
    }
    const names = (options) => Object.keys(toJsonSchema(Order, options).definitions);
    expect(names({ target: 'draft-07' })).toEqual(['Address', 'Address2']);
    expect(names({ target: 'draft-07', partial: true })).toEqual(['AddressPatch', 'Address', 'AddressPatch2']);
    expect(names({ target: 'openapi-3.0', context: 'create' })[0]).toBe('AddressOnCreate');
    expect(verdicts(Order, [{ home: {} }, { stops: [{}] }], { partial: true })).toEqual([true, false]);
  });

  it('carries formats', () => {
    expect(propertyOf([Attribute('string'), Email()])).toMatchObject({ type: 'string', format: 'email' });
    expect(propertyOf([Attribute('string'), Uuid({ allowNil: true })])).toMatchObject({ type: ['string', 'null'] });
    expect(propertyOf([Attribute('datetime', { required: true })])).toEqual({ type: 'string', format: 'date-time' });
  });

  it('reads a bare Date as a date or a time', () => {
    class Event {
      @Presence() at: Date;
    }
    const inputs = ['2024-02-29', '2024-02-29T10:00:00Z', '2024-02-30', 5].map((at) => ({ at }));
    expect(verdicts(Event, inputs)).toEqual([true, true, false, false]);
  });

  it.each([
    [/^[^@]+@[^@]+$/, '^[^@]+@[^@]+$'],
    [new RegExp('^\\d{3}\\-\\d$'), '^\\d{3}-\\d$'],
    [/^.{2}$/, '^.{2}$|[^\\u0000-\\uffff]'],
    [/^\p{L}$/u, '^\\p{L}$'],
    [/^a$/i, undefined],
    [/^[\w-.]$/, undefined],
  ])('writes %s as the pattern %s', (regexp, pattern) => {
    expect(propertyOf(text(Format({ with: regexp }))).pattern).toBe(pattern);
  });

  describe('where code changes a value before its rules', () => {
    const trimmed = [Attribute('string'), Normalizes((value: string) => value.trim()), Length({ is: 2 })];

    it('keeps only what the rules say of nil, behind a normaliser', () => {
      expect(verdicts(holderOf(...trimmed), [{ value: ' ab ' }, { value: null }, {}])).toEqual([true, false, false]);
    });

    it('keeps the rules on request', () => {
      expect(propertyOf(trimmed, { normalized: true })).toEqual({ type: 'string', minLength: 2, maxLength: 2 });
    });

    it.each([BeforeValidation, AfterInitialize])(
      'keeps only the types behind callback %#, in nested records too',
      (On) => {
        class Order {
          @Presence() name: string;
          @Nested(() => Address) address: Address;

          @On() fill() {
            this.name ??= 'anonymous';
            if (this.address) this.address.city ??= 'Graz';
          }
        }
        expect(verdicts(Order, [{ address: {} }, { name: 1 }, { address: { city: 1 } }])).toEqual([true, false, false]);
      },
    );

    it('keeps only the types behind a setter', () => {
      class Person {
        @Presence() first: string;
        @Attribute('string') set full(value: string) {
          [this.first] = value.split(' ');
        }
      }
      expect(verdicts(Person, [{ full: 'Ada L' }, { full: 1 }])).toEqual([true, false]);
    });
  });

  describe('with rules of your own', () => {
    it('adds their fragments, in the dialect of the target', () => {
      const Step = defineRule<{ by: number }, number>({
        kind: 'step',
        options: ['by'],
        check: (options) => (value) => value > 0 && value % options.by === 0,
        jsonSchema: ({ by }) => ({ multipleOf: by, exclusiveMinimum: 0 }),
      });
      const decorators = [Attribute('number', { required: true }), Step({ by: 5 }), Step({ by: 2 })];
      expect(
        verdicts(
          holderOf(...decorators),
          [10, 5, 2, 0].map((value) => ({ value })),
        ),
      ).toEqual([true, false, false, false]);
      expect(propertyOf(decorators, { target: 'openapi-3.0' })).toMatchObject({ minimum: 0, exclusiveMinimum: true });
    });

    it('takes the fragments of validator classes', () => {
      class ShoutValidator extends EachValidator {
        validateEach() {}
        override jsonSchema = () => ({ pattern: '^[A-Z]*$' });
      }
      class SmallValidator extends Validator {
        validate() {}
        override jsonSchema = () => ({ maxProperties: 1 });
      }
      const Class = decorate(holderOf(...text(ValidatesWith(ShoutValidator))), {}, ValidatesWith(SmallValidator));
      expect([{ value: 'A' }, { value: 'a' }, { value: 'A', more: 1 }].map(acceptorOf(Class))).toEqual([
        true,
        false,
        false,
      ]);
    });

    it('does not take one for the built-in rule of its kind, nor run an impure one', () => {
      const check = jest.fn();
      const Lenient = defineRule({ kind: 'presence', check: () => check, jsonSchema: () => ({ maxLength: 9 }) });
      expect(propertyOf([Attribute('string'), Lenient()])).toEqual({ type: ['string', 'null'], maxLength: 9 });
      expect(check).not.toHaveBeenCalled();
    });

    it('describes a custom type by its own schema, without the rules on what it casts to', () => {
      const csv = { cast: (input) => input.split(','), jsonSchema: { type: 'string' } };
      expect(propertyOf([Attribute(csv), Length({ is: 2 })])).toEqual({ type: 'string' });
      expect(propertyOf([Attribute((input) => input)])).toEqual({});
    });
  });

  it('gives a new document at each call', () => {
    toJsonSchema(holderOf(Attribute('date'))).properties['value'].anyOf[0].format = 'edited';
    expect(propertyOf([Attribute('date')]).anyOf[0].format).toBe('date');
  });

  it.each([
    [Customer, { target: 'draft-04' }, /"target" must be "draft-2020-12" or/],
    [Customer, { contexts: 'create' }, /unknown option "contexts"/],
    [Customer, { only: 'hight' }, /no declared attribute/],
    [class Empty {}, {}, /no declarations/],
    [holderOf(Presence()), {}, /parse needs its type/],
    [undefined, {}, /circular import/],
  ])('refuses misuse %#', (spec, options, message) => {
    expect(() => toJsonSchema(spec, options as object)).toThrow(DefinitionError);
    expect(() => toJsonSchema(spec, options as object)).toThrow(message);
  });
});
