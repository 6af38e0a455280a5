import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as shipped from 'proviso/locales';
import { english as htmlEnglish } from '../../lib/html/english';
import { englishTree } from '../../lib/messages/english';
import { scan } from './emitted-codes';

const english = englishTree();
const LIB = join(__dirname, '../../lib');

const emitted = scan(
  readdirSync(LIB, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(join(LIB, file), 'utf8')),
);

const ENGLISH = { errors: { ...english.errors, ...htmlEnglish.errors } };
const LOCALES = Object.values(shipped).flatMap((catalogue) => Object.entries(catalogue));

const isPlural = (entry) => 'one' in entry;
const formsOf = (entry): string[] => (typeof entry === 'string' ? [entry] : Object.values(entry));

/** Each message by its dotted key. Plural forms stay together, as languages differ in them. */
const messagesOf = (tree, prefix = '') =>
  Object.entries(tree).flatMap(([key, entry]) =>
    typeof entry === 'string' || isPlural(entry) ? [[prefix + key, entry]] : messagesOf(entry, `${prefix}${key}.`),
  );

// A header names no model, whose article would depend on its gender.
const slotsOf = (text: string) => (text.match(/%\{(?!model)\w+\}/g) ?? []).sort();

describe('the scan of the source', () => {
  it('can tell every code', () => {
    expect(emitted.untraced).toEqual([]);
  });

  it('finds all that English has words for, but for the keys that only applications use', () => {
    const { messages } = english.errors;
    expect(Object.keys(messages).filter((code) => !emitted.codes.includes(code))).toEqual([
      'empty',
      'model_invalid',
      'required',
    ]);
    expect(Object.keys(messages.invalid_type).filter((name) => !emitted.variants.includes(name))).toEqual(['other']);
  });

  it.each([
    "failure('brand_new')",
    "failure(isOdd ? 'brand_new' : 'brand_new')",
    "const make = (_, name) => failure(name); make(1, 'brand_new')",
    "function make(name) { return () => failure(name); } make('brand_new')",
    "const failed = { code: 'brand_new' }; failure(failed.code)",
    "run.errors.add('name', 'brand_new'); run.errors.add('name', 'plain text')",
    "errors.addToBase('brand_new')",
    "defineRule({ check: () => (value) => value === 'x' || 'brand_new' })",
    "defineRule({ check() { return () => { return 'brand_new'; }; } })",
  ])('finds the code in %s', (source) => {
    expect(scan([source])).toEqual({ codes: ['brand_new'], variants: [], untraced: [] });
  });

  it('reports a code that is computed', () => {
    expect(scan(['failure(`not_${kind}`)']).untraced).toEqual(['failure(`not_${kind}`)']);
  });
});

describe.each([['en', ENGLISH], ...LOCALES] as [string, typeof ENGLISH][])('%s', (_, tree) => {
  it('has a message for every code and variant that the library can emit', () => {
    const { messages } = tree.errors;
    expect(emitted.codes.filter((code) => !(code in messages))).toEqual([]);
    // A type of the user's that has no name gets `other`.
    expect(emitted.variants.filter((name) => !(name in messages.invalid_type))).toEqual(['custom']);
  });
});

describe.each(LOCALES)('%s', (_, tree) => {
  const own = Object.fromEntries(messagesOf(tree));

  it('has the keys of English, and no others', () => {
    expect(Object.keys(own).sort()).toEqual(
      messagesOf(ENGLISH)
        .map(([key]) => key)
        .sort(),
    );
  });

  it('has the same slots in every form, in words of its own', () => {
    for (const [key, entry] of messagesOf(ENGLISH)) {
      const original = formsOf(entry).at(-1);
      if (typeof own[key] !== 'string') expect([key, Object.keys(own[key])]).toEqual([key, ['one', 'other']]);
      for (const text of formsOf(own[key])) {
        expect([key, slotsOf(text)]).toEqual([key, slotsOf(original)]);
        if (!key.endsWith('format')) expect(text).not.toBe(original);
      }
    }
  });
});
