import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { Attribute, DefinitionError, Each, parse, ref, registerValidator, Validates, validators } from 'proviso';
import * as formats from 'proviso/formats';
import { classInfo } from '../../lib/metadata/class-info';
import { snakeCase } from '../../lib/support/inflection';
import { rulesOf } from '../../lib/validators/rule';
import { check, codes, found, holderOf, PATHS } from '../helpers';
import { EXAMPLES } from './examples';

const { Base64, Email, Hex, Hostname, Ip, Jwt, PostalCode, Semver, Slug, Url, Uuid } = formats;
const ajv = addFormats(new Ajv());

function schemaOf(decorator) {
  const [{ definition, validator }] = rulesOf(classInfo(holderOf(decorator)));
  return definition.jsonSchema(validator.options);
}

/** A good text with a few characters put in or taken out, which is where checks disagree. */
const near = (texts: string[]) => {
  const piece = fc.constantFrom('', ...'aZ09f.:-_@%+/=" \\[]\nü', '::', '\ud800');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { maxLength: 3 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([start, changes]) =>
    changes.reduce((text, [position, length, put]) => {
      const at = position % (text.length + 1);
      return text.slice(0, at) + put + text.slice(at + length);
    }, start),
  );
};

it('has examples for each of the 17 formats', () => {
  expect([...new Set(EXAMPLES.map(([name]) => name))].sort()).toEqual(Object.keys(formats).sort());
  expect(Object.keys(formats)).toHaveLength(17);
});

describe.each(EXAMPLES)('%s(%j)', (name, options, good, bad) => {
  const rule = (more = {}) => formats[name](Object.freeze({ ...options, ...more }));
  const code = `invalid_${snakeCase(name)}`;
  const verdicts = (values, settings?) => values.map((value) => [value, codes(rule(), value, {}, settings)]);

  it.each(PATHS)('takes the good and refuses the bad with %j', (settings) => {
    expect(verdicts(good, settings)).toEqual(good.map((text) => [text, []]));
    expect(verdicts(bad, settings)).toEqual(bad.map((text) => [text, [code]]));
  });

  it('refuses what is not text, empty text and a trailing line break', () => {
    const [text] = good;
    const values = [
      undefined,
      null,
      10115,
      true,
      [text],
      { toString: () => text },
      new String(text),
      Symbol(),
      '',
      ' ',
      `${text}\n`,
    ];
    expect(verdicts(values)).toEqual(values.map((value) => [value, [code]]));
  });

  it('takes the common options, and has a message of its own', () => {
    expect(codes(rule({ allowNil: true }), null)).toEqual([]);
    expect(codes(rule({ allowBlank: true }), '')).toEqual([]);
    expect(check(rule({ message: 'is odd' }), '').errors.on('value')).toEqual(['is odd']);
    expect(check(rule(), '').errors.on('value')).toEqual([expect.stringMatching(/^(is not (a )?valid|must be) /)]);
  });

  it('never throws, and passes only what its JSON Schema matches', () => {
    const matches = ajv.compile(schemaOf(rule()));
    const Holder = holderOf(Attribute('string'), rule());
    fc.assert(
      fc.property(near(good), (value) => !parse(Holder, { value }).valid || matches(value)),
      { seed: 4, numRuns: 1000, examples: good.map((text): [string] => [text]) },
    );
  });
});

describe('the length cap', () => {
  it.each(Object.keys(formats))('keeps long text from every pattern of %s', (name) => {
    const text = 'a'.repeat(1_000_001);
    const spies = [jest.spyOn(RegExp.prototype, 'test'), jest.spyOn(RegExp.prototype, 'exec')];
    const { valid } = check(formats[name](), text);
    const read = spies.flatMap((spy) => spy.mock.calls).filter(([given]) => given === text);
    jest.restoreAllMocks();
    expect([valid, read.length]).toEqual([false, 0]);
  });

  it.each([
    [Url, 2048],
    [Jwt, 16_384],
    [Base64, 1_000_000],
    [Hex, 1_000_000],
    [Semver, 256],
    [Slug, 255],
  ])('is named in the error where it is our own choice %#', (Format, count) => {
    expect(check(Format(), 'a'.repeat(count + 1)).errors.details()).toEqual({ value: [{ error: 'too_long', count }] });
  });

  it('reads long text to its end, with padding and prefixes in their places only', () => {
    const long = 'a'.repeat(65_532);
    expect(
      [`${long}aaaaaa==`, `${long}aa==aaaa`, `${long}aaaaaaa!`].map((text) => codes(Base64(), text).length),
    ).toEqual([0, 1, 1]);
    expect([`0x${long}aaaa`, `${long}aaaa0xaa`].map((text) => codes(Hex({ allowPrefix: true }), text).length)).toEqual([
      0, 1,
    ]);
  });

  it('can be moved', () => {
    expect(codes(Slug({ maxLength: 3 }), 'abc')).toEqual([]);
    expect(codes(Slug({ maxLength: 3 }), 'abcd')).toEqual(['too_long']);
    expect(codes(Base64({ maxLength: 20_000_000 }), 'a'.repeat(20_000_000))).toEqual([]);
    expect(codes(Url({ maxLength: 20_000_000 }), `https://example.com/${'語'.repeat(10_000_000)}`)).toEqual([]);
  });
});

describe('JSON Schema', () => {
  it.each([
    [Email(), { maxLength: 254, format: 'email' }],
    [Email({ allowUnicode: true }), { maxLength: 254 }],
    [Uuid(), { maxLength: 36, format: 'uuid' }],
    [Ip({ version: 6 }), { maxLength: 45, format: 'ipv6' }],
    [Hostname(), { maxLength: 253, format: 'hostname' }],
    [Base64({ maxLength: 8 }), { maxLength: 8, format: 'byte' }],
    [Url(), { maxLength: 2048 }],
  ])('names a format only where it holds %#', (rule, schema) => {
    expect(schemaOf(rule)).toEqual({ type: 'string', ...schema });
  });
});

describe('PostalCode with the country of the record', () => {
  it.each([
    ['DE', '10115', true],
    ['de', '10115', true],
    ['GB', '10115', false],
    ['AR', 'C1425ABC', true],
    ['AR', 'none', false],
    ['XX', '10115', false],
    ['any', '10115', false],
    ['constructor', '10115', false],
    [undefined, '10115', false],
    [['DE'], '10115', false],
  ])('in %j finds %j valid: %j', (country, value, valid) => {
    expect(check(PostalCode({ country: ref('country') }), value, { country }).valid).toBe(valid);
    expect(check(PostalCode({ country: () => country as string }), value).valid).toBe(valid);
  });
});

it.each([
  ['Email', { require_tld: false }, '@Email on Holder.value: unknown option "require_tld"'],
  ['Email', { maxLength: 10 }, 'unknown option "maxLength"'],
  ['Url', { protocol: ['https:'] }, 'a lower-case scheme'],
  ['Url', { protocol: [] }, 'not empty'],
  ['Uuid', { version: 9 }, 'option "version"'],
  ['Ip', { version: '4' }, '4 or 6'],
  ['Phone', { mobileIn: 'de-DE' }, '"DE"'],
  ['PostalCode', { country: 'UK' }, '"GB"'],
  ['CreditCard', { provider: 'Visa' }, '"visa"'],
  ['Iban', { country: 'US' }, '"DE"'],
  ['Slug', { maxLength: 0 }, 'a whole number from 1'],
])('refuses %s(%j) when the class is declared', (name, options, message) => {
  expect(() => holderOf(formats[name](options))).toThrow(DefinitionError);
  expect(() => holderOf(formats[name](options))).toThrow(message);
});

it('checks elements, and is listed by kind', () => {
  expect(found(check(Each(Email()), ['a@example.com', 'b']))).toEqual(['value[1]:invalid_email']);
  expect(validators(holderOf(PostalCode({ country: 'DE' })))).toEqual([
    { kind: 'postalCode', attributes: ['value'], options: { country: 'DE' } },
  ]);
});

it.each(EXAMPLES)('makes %s(%j) a key of Validates', (name, options, [good], [bad]) => {
  registerValidator(name, formats[name]);
  const rule = () => Validates({ [name]: Object.keys(options).length > 0 ? options : true }, { allowNil: true });
  expect([good, null, bad].map((value) => codes(rule(), value).length)).toEqual([0, 0, 1]);
});
