import * as proviso from 'proviso';
import { PartialOf } from 'proviso/schema';
import { build } from '../helpers';

// Code that gives up needlessly still gets every answer right, so only watching it can show that it does.

const { Attribute, decorate, Dto, Format, Inclusion, Length, Nested, Numericality, parse, Presence, validate } =
  proviso;
const RealFunction = Function;

afterEach(() => {
  globalThis.Function = RealFunction;
});

/** Tells how many functions are generated, what each call of one gives, and how many runs they make. */
function watchGenerated() {
  const seen = { functions: 0, answers: [], runs: 0 };
  const counted = (constant) =>
    constant?.name === 'Run'
      ? new Proxy(constant, { construct: (Run, args) => (seen.runs++, new Run(...args)) })
      : constant;
  const watched =
    (generated) =>
    (...args) => {
      const answer = generated(...args);
      seen.answers.push(answer === true || answer?.valid ? 'passed' : answer ? 'read' : 'nothing');
      return answer;
    };
  globalThis.Function = new Proxy(RealFunction, {
    construct: (_, source) => {
      seen.functions++;
      return (...constants) => watched(new RealFunction(...source)(...constants.map(counted)));
    },
  });
  return seen;
}

const lineClass = (...ofClass) =>
  decorate(
    class Line {},
    {
      sku: [Attribute('string', { required: true }), Presence(), Length({ minimum: 2 }), Format({ with: /^\w+$/ })],
      count: [Attribute('integer'), Numericality({ greaterThanOrEqualTo: 1, lessThanOrEqualTo: 9, allowNil: true })],
      size: [Attribute('string'), Inclusion({ in: ['s', 'm'], allowNil: true })],
      shade: [Attribute('string'), Inclusion({ in: [...'abcdefghij'], allowNil: true })],
      day: [Attribute('date')],
      note: [Attribute('string'), Presence({ on: 'publish' })],
    },
    ofClass,
  );

const holding = (spec) => decorate(class Order {}, { held: [Nested(() => spec)], tags: [Attribute(['string'])] });

const LINE = { sku: 'ab', count: 2, size: 'm', shade: 'j', day: '2024-02-29' };
const CAST = { ...LINE, day: new Date(LINE.day) };
const ONE_SURE_CALL = { functions: 1, answers: ['passed'], runs: 0 };

it.each([
  ['a record', (Line) => parse(Line, LINE)],
  ['a record with nulls', (Line) => parse(Line, { sku: 'ab', count: null, size: null })],
  ['a record with a key to drop', (Line) => parse(Line, { ...LINE, stray: 1 })],
  ['a record that rejects unknown keys', (Line) => parse(Line, LINE, { unknown: 'reject' })],
  ['a record in a context', (Line) => parse(Line, { ...LINE, note: 'x' }, { context: 'publish' })],
  ['a query', (Line) => parse(Line, { ...LINE, count: '2', note: '' }, { coerce: true })],
  ['a patch', (Line) => parse(Line, { count: 2 }, { partial: true })],
  ['a PartialOf', (Line) => parse(PartialOf(Line), { count: 2 })],
  ['a list', (Line) => parse([Line], [LINE, LINE])],
  ['rows', (Line) => parse([Line], [{ ...LINE, count: '2' }], { coerce: true })],
  ['a nested record', (Line) => parse(holding(Line), { held: LINE })],
  ['nested lists', (Line) => parse(holding([Line]), { held: [LINE, LINE], tags: ['a'] })],
  ['a @Dto', () => parse(lineClass(Dto({ unknown: 'reject' })), { ...LINE, note: 'x' })],
])('parses %s in one generated function, without a run', (_, call) => {
  const seen = watchGenerated();
  expect([call(lineClass()).valid, seen]).toEqual([true, ONE_SURE_CALL]);
});

it.each([
  ['a record', (Line) => validate(build(Line, CAST))],
  ['a patch', (Line) => validate(build(Line, { count: 2 }), { partial: true })],
  ['a nested record', (Line) => validate(build(holding(Line), { held: build(Line, CAST) }))],
  ['a nested patch', (Line) => validate(build(holding(Line), { held: build(Line) }), { partial: true })],
  ['nested lists', (Line) => validate(build(holding([Line]), { held: [build(Line, CAST)], tags: ['a'] }))],
])('validates %s in one generated function, without a run', (_, call) => {
  const seen = watchGenerated();
  expect([call(lineClass()).valid, seen]).toEqual([true, ONE_SURE_CALL]);
});

it('reads records three deep in generated code, and has nothing left to check', () => {
  const seen = watchGenerated();
  const { valid } = parse(holding(holding(lineClass())), { held: { held: LINE } });
  expect([valid, seen.answers]).toEqual([true, ['read', 'passed']]);
});

it.each([
  ['parse', (Line) => parse(Line, LINE), 2],
  ['validate', (Line) => validate(build(Line, CAST)), 1],
])("takes the steps of %s in generated code where a rule is the program's own", (_, call, functions) => {
  const seen = watchGenerated();
  call(lineClass(proviso.Validate(() => {})));
  expect(seen.answers).toHaveLength(functions);
});

it.each([
  ['parse', (Line) => parse(Line, LINE)],
  ['a parse of a list', (Line) => parse([Line], [LINE])],
  ['a parse of a form', (Line) => parse(Line, new URLSearchParams('sku=ab'))],
  ['a parse that fails', (Line) => parse(Line, { sku: '' })],
  ['validate', (Line) => validate(build(Line, CAST))],
])('generates nothing when %s is repeated', (_, call) => {
  const [seen, Line] = [watchGenerated(), lineClass()];
  call(Line);
  const { functions } = seen;
  call(Line);
  expect([functions > 0, seen.functions]).toEqual([true, functions]);
});

it.each([
  ['parse', (Line) => parse(holding([Line]), { held: [LINE] }, { compile: false })],
  ['validate', (Line) => validate(build(Line, CAST), { compile: false })],
])('generates nothing for %s under compile: false', (_, call) => {
  const seen = watchGenerated();
  expect([call(lineClass()).valid, seen.functions]).toEqual([true, 0]);
});
