import * as proviso from 'proviso';
import { OmitOf, PartialOf } from 'proviso/schema';
import { diceOf } from '../helpers/dice';

const { Attribute, Nested, range, ref } = proviso;

const TEXTS = ['ab', 'abc', 'abcd', 'b', ' ab ', '', '😀😀', 'abcdefgh', 'a\r\nb'];
const SCALARS = {
  string: TEXTS,
  integer: [2, 3, 4, 0, 9],
  number: [2.5, 3, 0.5, -1],
  boolean: [true, false],
  decimal: ['2.50', 3],
  bigint: ['3', 4],
  date: ['2024-02-28', '2024-02-29'],
  datetime: ['2024-02-28T10:00:00Z', '2024-02-29T10:00:00.5+01:00'],
  time: ['09:30', '23:59:59', '9:30 PM'],
  json: [{ a: [1] }, 'ab', 3],
};
const JUNK = [null, null, undefined, 5, 'x', '', '3', true, [], {}, ['ab'], [null], { 0: 'ab' }];
const FORM_JUNK = ['', '', ' ', ['', 'ab'], '2,3', '{"a0":"ab"}', '[2]', new File([], ''), new File(['a'], 'a')];

/** Draws classes, and then inputs and options for them. Every call of user code is written to `trace`. */
export function randomProgram(seed: number) {
  const { below, chance, pick, some, part } = diceOf(seed);
  const trace: string[] = [];
  const traced =
    (name: string, work: (...args) => unknown = () => undefined) =>
    (...args) => (trace.push(name), work(...args));
  // Half of all programs have no code of their own beyond constructors, which is where generated code does the most.
  const custom = pick([0, 0, 0.05, 0.25]);
  const waits = chance(0.2);
  const perhapsLater = (result) => (waits && chance(0.3) ? () => Promise.resolve(result) : () => result);

  const answer = () => perhapsLater(pick([true, false, true, false, 'yes', 0, undefined]));
  // Every class has these members, but `a0` may be unset.
  const guard = (name) => pick([traced(`guard ${name}`, answer()), 'asks', 'tells', 'undeclared', 'a0']);
  const guards = (name) => (chance(0.2) ? [guard(name), guard(name)] : guard(name));

  const commonOptions = (name) => ({
    ...part({ allowNil: true }, 0.5),
    ...part({ allowBlank: true, on: pick(['create', ['create', 'other']]), exceptOn: 'update', warning: true }, 0.07),
    ...part({ if: guards(name), unless: guards(name) }, custom),
  });

  function rule(name, type) {
    const options = commonOptions(name);
    if (chance(0.01) && !options.warning) options.strict = true;
    if (chance(custom)) {
      return pick([
        () => proviso.Satisfies(traced(`satisfies ${name}`, perhapsLater(chance(0.8))), options),
        () =>
          proviso.ValidatesEach(
            traced(`each ${name}`, (_, key, value, run) => value === 'b' && run.errors.add(key)),
            options,
          ),
        () => proviso.Inclusion({ in: traced(`list ${name}`, () => ['ab', 'abc', 3]), ...options }),
        () => proviso.Exclusion({ in: ref('a0'), ...options, allowNil: true }),
      ])();
    }
    const ofText = [
      () => proviso.Presence(options),
      () => proviso.Length({ ...pick([{ minimum: 2 }, { maximum: 4 }, { in: range(2, 8) }, { is: 2 }]), ...options }),
      () => proviso.Format({ [pick(['with', 'without'])]: pick([/^a/, /b/g, /z/]), ...options }),
      () => proviso.Inclusion({ in: pick([TEXTS.slice(0, 3), new Set(TEXTS)]), ...options }),
      () => proviso.Exclusion({ in: ['b'], ...options }),
    ];
    const ofNumbers = [
      () =>
        proviso.Numericality({ ...part({ greaterThan: 0, lessThanOrEqualTo: 4, onlyInteger: true }, 0.5), ...options }),
      () => proviso.Comparison({ otherThan: 9, ...options }),
      () => proviso.Inclusion({ in: [2, 3, 4, 2.5], ...options }),
    ];
    if (type === 'boolean') return proviso.Acceptance(options);
    if (type === 'list') return pick(ofText.slice(0, 2))();
    return pick(
      type === 'string' ? ofText : ['integer', 'number', 'decimal'].includes(type) ? ofNumbers : [ofText[0]],
    )();
  }

  /** A field's decorators, and a function that draws good input for it. */
  function field(name, children) {
    const options = part({ required: true, nullable: chance(0.5), from: `${name}_key` }, 0.15);
    Object.assign(options, part({ coerce: chance(0.8), on: 'create', message: 'is off' }, 0.05));
    if (chance(custom)) options.unless = traced(`type guard ${name}`, perhapsLater(chance(0.5)));
    const key = options.from ?? name;
    const allowances = [!options.required && proviso.Optional, options.nullable !== false && proviso.Nullable];
    const allowed = allowances.filter((each) => each && chance(0.2)).map((each) => each());
    if (children.length > 0 && chance(0.35)) {
      const child = pick(children);
      const one = (depth) => child.draw(depth + 1);
      const [spec, draw] = pick([
        [() => child.Class, one],
        [() => [child.Class], (depth) => some(3, () => one(depth))],
        [() => [child.Class], (depth) => some(3, () => one(depth))],
        [() => proviso.recordOf(child.Class), (depth) => ({ k: one(depth) })],
        [{ discriminator: 'kind', types: () => ({ c: child.Class }) }, (depth) => ({ kind: 'c', ...one(depth) })],
      ]);
      const others = [
        ...(chance(0.1) ? [proviso.Associated(commonOptions(name))] : []),
        ...(chance(0.2) ? [rule(name, 'list')] : []),
        ...(chance(custom) ? [proviso.Normalizes(traced(`normalize ${name}`, (value) => value))] : []),
      ];
      return {
        key,
        decorators: [Nested(spec, options), ...allowed, ...others],
        draw: (depth) => (depth > 3 ? undefined : draw(depth)),
      };
    }
    const type = pick(['string', 'string', 'integer', ...Object.keys(SCALARS)]);
    const value = () => (chance(0.8) ? SCALARS[type][below(2)] : pick(SCALARS[type]));
    if (chance(0.15)) {
      const ofForms = part({ checkbox: true, separator: ',' }, 0.3);
      const decorators = [
        Attribute([type], { ...options, ...ofForms }),
        ...some(1, () => proviso.Each(rule(name, type))),
      ];
      return { key, decorators, draw: () => some(3, value) };
    }
    if (chance(0.1)) {
      const [composed, values] = pick([
        [proviso.oneOf('ab', 'abc'), ['ab', 'abc']],
        [proviso.oneOf(2, 'ab'), [2, 'ab']],
        [proviso.anyOf('integer', 'date'), [2, '2024-02-28']],
        [proviso.anyOf('string', ['string']), ['ab', ['ab']]],
        [proviso.tuple('integer', 'string'), [[2, 'ab']]],
        [
          [proviso.nullable('integer')],
          [
            [2, null],
            [2, 2],
          ],
        ],
        ['unknown', TEXTS],
        ['file', FORM_JUNK.slice(-2)],
      ]);
      const rules = Array.isArray(composed) ? [proviso.Distinct()] : [];
      return { key, decorators: [Attribute(composed, options), ...allowed, ...rules], draw: () => pick(values) };
    }
    const spec = chance(custom) ? traced(`cast ${name}`, (input) => input).bind(null) : undefined;
    if (type === 'boolean' && !spec && chance(0.5)) options.checkbox = true;
    const decorators = [
      Attribute(spec ? { cast: spec } : type, options),
      ...allowed,
      ...some(2, () => rule(name, type)),
    ];
    if (chance(custom + 0.05))
      decorators.push(proviso.Normalizes(traced(`normalize ${name}`, (each) => each.trim?.() ?? each)));
    if (type === 'string' && chance(0.05)) decorators.push(proviso.Confirmation());
    return {
      key,
      decorators,
      draw: value,
      fallback: chance(0.2) && ['string', 'integer'].includes(type) ? value() : undefined,
    };
  }

  function classDecorators(name, names) {
    const aborts = () => (chance(0.1) ? () => proviso.abort('stopped') : perhapsLater(undefined));
    const spoil = (record) => void (record[names[0]] = undefined);
    return [
      () =>
        proviso.BeforeValidation(traced(`before ${name}`, chance(0.2) ? spoil : aborts()), part({ on: 'create' }, 0.2)),
      () => proviso.AfterValidation(traced(`after ${name}`, (_, run) => void trace.push(`${run.errors.size} errors`))),
      () =>
        proviso.Around(
          'validation',
          traced(`around ${name}`, (_, next) => next()),
        ),
      () => proviso.AfterInitialize(traced(`initialize ${name}`, aborts())),
      () =>
        proviso.Validate(
          traced(`validate ${name}`, (record, run) => record[names[0]] === 'abc' && run.errors.add(names.at(-1))),
        ),
    ]
      .filter(() => chance(custom))
      .map((make) => make())
      .concat(
        chance(0.3)
          ? [
              proviso.Dto(
                part({ unknown: pick(['drop', 'reject']), coerce: chance(0.7), classTransformer: chance(0.3) }, 0.3),
              ),
            ]
          : [],
      )
      .concat(names.length > 1 && chance(0.1) ? [proviso.AtLeastOneOf(names.slice(0, 2))] : []);
  }

  function defineMembers({ prototype }, name) {
    const method = (title, work) => ({
      value(...args) {
        trace.push(`${title} of ${name}, with ${this.undeclared} and ${args.length} arguments`);
        return work();
      },
    });
    Object.defineProperties(prototype, {
      asks: method('asks', answer()),
      tells: { get: traced(`tells ${name}`, answer()) },
      prepares: method('prepares', answer()),
      judges: method('judges', perhapsLater(pick([undefined, false, proviso.failure('invalid')]))),
    });
  }

  function model(name, children) {
    const self = { Class: undefined, draw: undefined };
    const candidates = chance(0.1) ? [...children, self] : children;
    const names = Array.from({ length: 1 + below(4) }, (_, index) => `a${index}`);
    const fields = names.map((each) => ({ name: each, ...field(each, candidates) }));
    const declaresFields = chance(0.7);
    const withSetter = chance(custom) ? pick(names) : undefined;
    class Model {
      constructor() {
        trace.push(`new ${name}`);
        for (const { name: key, fallback } of fields)
          if (key !== withSetter && (declaresFields || fallback !== undefined)) this[key] = fallback;
        this.undeclared = 1;
      }
    }
    if (withSetter) {
      Object.defineProperty(Model.prototype, withSetter, {
        get() {
          return this.held;
        },
        set(value) {
          trace.push(`set ${name}`);
          this.held = value;
        },
      });
    }
    const methods = {
      ...(chance(custom) && { prepares: [proviso.BeforeValidation(part({ if: guard(name) }, 0.3))] }),
      ...(chance(custom) && { judges: [proviso.Validate(part({ unless: guard(name), on: 'create' }, 0.3))] }),
    };
    if (custom > 0) defineMembers(Model, name);
    proviso.decorate(
      Model,
      { ...Object.fromEntries(fields.map((each) => [each.name, each.decorators])), ...methods },
      classDecorators(name, names),
    );
    self.Class = chance(0.1) ? PartialOf(Model) : chance(0.05) && names.length > 1 ? OmitOf(Model, [names[1]]) : Model;
    self.draw = (depth = 0) => {
      const entries = fields
        .filter(() => chance(0.9))
        .map(({ key, draw }) => [key, chance(0.04) ? pick(JUNK) : draw(depth)]);
      return chance(0.01) ? pick(JUNK) : Object.fromEntries(chance(0.05) ? [...entries, ['stray', 1]] : entries);
    };
    return self;
  }

  const leaves = [model('A', []), model('B', [])];
  const root = chance(0.3) ? leaves[0] : model('Root', [...leaves, ...(chance(0.3) ? [model('Middle', leaves)] : [])]);
  const asText = (value) =>
    JSON.parse(
      JSON.stringify(value ?? null, (_, each) => (['number', 'boolean'].includes(typeof each) ? `${each}` : each)),
    );

  /** With empty fields, flat keys, headings and empty rows. */
  function asForm(value) {
    if (Array.isArray(value))
      return value.flatMap((each) => (chance(0.1) ? [{ a0: '' }, asForm(each)] : [asForm(each)]));
    if (typeof value !== 'object' || value === null) return chance(0.1) ? pick(FORM_JUNK) : value;
    const spelt = (key) => (chance(0.1) ? pick([key.toUpperCase(), `${key}[]`, `${key}[0].a0`, `${key} `]) : key);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [spelt(key), asForm(each)]));
  }

  function call() {
    const ofBoth = part(
      {
        context: pick(['create', 'update', ['other', 'create']]),
        partial: true,
        stopAtFirstError: pick([true, 'attribute']),
        only: 'a0',
        limits: pick([{ maxErrors: 1 + below(2) }, { maxDepth: 1 + below(3) }, { maxValues: 1 + below(12) }]),
      },
      pick([0, 0.1, 0.3]),
    );
    const options = {
      ...ofBoth,
      ...part({ unknown: 'reject', coerce: true }, 0.2),
      ...part({ classTransformer: true }, 0.05),
    };
    const isList = chance(0.2);
    const input = isList ? some(3, () => root.draw()) : root.draw();
    return {
      spec: isList ? [root.Class] : root.Class,
      input: options.coerce ? asForm(asText(input)) : input,
      options,
      ofBoth,
    };
  }

  return {
    trace,
    waits,
    call,
    Class: root.Class,
    spoil: (record) => chance(0.2) && (record[`a${below(3)}`] = pick(JUNK)),
  };
}
