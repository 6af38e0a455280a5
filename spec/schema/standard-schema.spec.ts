import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { Exclude } from 'class-transformer';
import { abort, Attribute, BeforeValidation, Confirmation, I18n, Length, Nested, Presence } from 'proviso';
import { Satisfies, StrictValidationFailed, ValidatorEngine } from 'proviso';
import { Model } from 'proviso/model';
import { schemaOf } from 'proviso/schema';
import { createFormControl } from 'react-hook-form';
import { holderOf } from '../helpers';

class Line {
  @Presence() sku: string;
}

class Order {
  @Presence() name: string;
  @Length({ minimum: 8, on: 'create' }) @Confirmation() password: string;
  @Nested(() => Line) gift: Line;
  @Nested(() => [Line]) lines: Line[] = [];
}

const answer = (spec, input, options?, call?) =>
  schemaOf(spec, options)['~standard'].validate(input, call) as { value?; issues? };

describe('schemaOf', () => {
  it('gives the instance at once', () => {
    expect(answer(Order, { name: 'Ada', admin: true })).toEqual({ value: expect.any(Order) });
    expect(answer([Line], [{ sku: 'a' }])).toEqual({ value: [expect.any(Line)] });
  });

  it('gives issues with paths and codes, and without the values', () => {
    const { issues } = answer(Order, { name: 'Ada', password: 'hunter2', lines: [{}] }, { context: 'create' });
    expect(issues).toMatchObject([
      { path: ['password'], code: 'too_short', message: 'is too short (minimum is 8 characters)' },
      { path: ['lines', 0, 'sku'], code: 'blank', message: "can't be blank" },
    ]);
    expect(JSON.stringify(issues)).not.toContain('hunter2');
  });

  it('gives a promise only once a rule does, and runs each rule once', async () => {
    const first = jest.fn(() => true);
    const second = jest.fn((value) => (value === 'wait' ? Promise.resolve(false) : true));
    const Class = holderOf(Attribute('string'), Satisfies(first), Satisfies(second));
    expect(answer(Class, { value: 'now' })).toEqual({ value: { value: 'now' } });
    await expect(answer(Class, { value: 'wait' })).resolves.toMatchObject({ issues: [{ code: 'invalid' }] });
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([2, 2]);
  });

  it('has an issue for a run that was halted without a reason', () => {
    @BeforeValidation(() => abort())
    class Halting extends Line {}
    expect(answer(Halting, { sku: 'a' }).issues).toMatchObject([{ path: [], message: 'is invalid' }]);
  });

  it('lets a strict failure through', () => {
    expect(() => answer(holderOf(Attribute('string'), Presence({ strict: true })), {})).toThrow(StrictValidationFailed);
  });

  it("layers an engine, its own options and a call's", () => {
    const blank = (text) => ({ errors: { messages: { blank: text } } });
    const engine = new ValidatorEngine({ i18n: new I18n({ de: blank('fehlt'), fr: blank('manque') }), locale: 'de' });
    const said = (options, call?) => answer(Line, {}, { engine, ...options }, call).issues[0].message;
    expect([said({}), said({ locale: 'fr' }), said({ locale: 'fr' }, { libraryOptions: { locale: 'en' } })]).toEqual([
      'fehlt',
      'manque',
      "can't be blank",
    ]);
  });

  it('converts to JSON Schema through functions that work detached', () => {
    class Visit {
      @Attribute('date', { from: 'visited_on', required: true }) on: Date;
      @Attribute('string', { input: false }) id = 'new';
      @Presence({ on: 'create' }) guest: string;
    }
    const { input, output } = schemaOf(Visit, { context: 'create' })['~standard'].jsonSchema;
    expect(input({ target: 'openapi-3.0' }).required).toEqual(['visited_on', 'guest']);
    expect(output({ target: 'draft-07' })).toMatchObject({
      properties: { on: { type: 'string', format: 'date-time' } },
      required: ['on', 'id', 'guest'],
    });
    expect(() => input({ target: 'draft-04' })).toThrow(/"target" must be/);
  });

  it('requires nothing of the output of a class that writes its own JSON', () => {
    class Account extends Model {
      @Presence() @Exclude() password: string;
    }
    const { input, output } = schemaOf(Account)['~standard'].jsonSchema;
    expect(JSON.stringify(Account.build({ password: 'secret' }))).toBe('{}');
    expect([input, output].map((side) => side({ target: 'draft-07' }).required)).toEqual([['password'], undefined]);
  });

  it('has no output schema for what JSON cannot hold', () => {
    const { output } = schemaOf(holderOf(Attribute('bigint')))['~standard'].jsonSchema;
    expect(() => output({ target: 'draft-07' })).toThrow('Holder.value: JSON cannot hold a bigint');
  });

  it('refuses misuse at once', () => {
    expect(() => schemaOf(undefined)).toThrow(/schemaOf: give a class/);
    expect(() => schemaOf(Line, { contxt: 'a' } as object)).toThrow(/unknown option "contxt".*engine/);
    expect(() => schemaOf(Line, { engine: {} as never })).toThrow(/must be a ValidatorEngine/);
  });
});

describe('with react-hook-form', () => {
  async function submit(defaultValues) {
    const resolver = standardSchemaResolver(schemaOf(Order, { context: 'create' }));
    const outcome: { value?; errors? } = {};
    await createFormControl({ resolver, defaultValues }).handleSubmit(
      (value) => void (outcome.value = value),
      (errors) => void (outcome.errors = errors),
    )();
    return outcome;
  }

  it('puts each error on its field, nested ones included', async () => {
    const lines = [{ sku: 'a' }, { sku: ' ' }];
    const outcome = await submit({ name: '', password: 'long enough', passwordConfirmation: 'x', gift: {}, lines });
    const blank = { message: "can't be blank", type: '' };
    expect(outcome).toEqual({
      errors: {
        name: blank,
        passwordConfirmation: { message: "doesn't match Password", type: '' },
        gift: { sku: blank },
        lines: [undefined, { sku: blank }],
      },
    });
  });

  it('submits the instance', async () => {
    const { value } = await submit({ name: 'Ada', password: 'long enough', lines: [{ sku: 'a' }] });
    expect([value, value.lines[0]]).toEqual([expect.any(Order), expect.any(Line)]);
  });
});
