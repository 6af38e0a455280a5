import { GROUPS } from './random-classes.js';
import { after } from './random.js';

const SCALARS = [
  undefined,
  null,
  '',
  'a',
  'abc',
  'too long a text',
  "$' $& $property",
  0,
  3,
  -1.5,
  NaN,
  true,
  false,
  7n,
];
const STRAY_KEYS = ['extra', '0', 'toString', 'hasOwnProperty', 'valueOf', '__proto__', 'constructor'];
const FLAGS = {
  whitelist: 0.5,
  forbidNonWhitelisted: 0.6,
  forbidUnknownValues: 0.5,
  stopAtFirstError: 0.3,
  skipMissingProperties: 0.15,
  skipNullProperties: 0.15,
  skipUndefinedProperties: 0.15,
  always: 0.2,
  strictGroups: 0.2,
  dismissDefaultMessages: 0.15,
  enableDebugMessages: 0.05,
};

export function randomOptions({ chance, pick, some }) {
  if (chance(0.1)) return pick([undefined, undefined, null]);
  // Some options must be `true`, and others only truthy.
  const flag = () => pick([true, true, true, true, false, false, undefined, 1, 0]);
  return {
    ...Object.fromEntries(Object.entries(FLAGS).flatMap(([name, share]) => (chance(share) ? [[name, flag()]] : []))),
    ...(chance(0.25) && { groups: some(2, () => pick(GROUPS)) }),
    ...(chance(0.3) && { validationError: { target: flag(), value: flag() } }),
  };
}

export function randomInput(classes, { chance, pick, some }) {
  function collection(make) {
    const elements = some(3, make);
    return pick([
      () => elements,
      () => elements,
      () => new Set(elements),
      () => new Map(elements.map((element, index) => [pick([index, `key${index}`]), element])),
      () => Object.assign(elements, { [elements.length + 1]: make() }),
    ])();
  }

  const oddity = (depth) =>
    pick([
      () => ({ a: 1 }),
      () => Object.create(null),
      () => new Date(0),
      () => isNaN,
      () => after(1, 'abc'),
      () => collection(() => pick(SCALARS)),
      () => collection(() => collection(() => record(depth + 2))),
      () => ({ constructor: pick(classes), a: pick(SCALARS) }),
    ])();

  function valueFor(hint, depth) {
    const single = () => {
      if (depth > 3 || chance(0.25)) return pick(SCALARS);
      if (chance(0.1)) return oddity(depth);
      return hint.isNested ? record(depth + 1) : structuredClone(pick(hint.good));
    };
    const value = chance(hint.isCollection ? 0.7 : 0.1) ? collection(single) : single();
    return hint.isPromised && chance(0.7) ? after(pick([0, 1, 3]), value) : value;
  }

  function record(depth, Class = pick(classes)) {
    const instance = new Class();
    for (const name in Class.hints) if (chance(0.85)) instance[name] = valueFor(Class.hints[name], depth);
    for (const key of chance(0.3) ? some(2, () => pick(STRAY_KEYS)) : []) {
      // A nil `constructor` throws. Further down that could be in a promise that nobody holds, which ends a process.
      const value = key !== 'constructor' ? pick(SCALARS) : pick([Class, Class, 'abc', depth === 0 ? null : {}]);
      Object.defineProperty(instance, key, { value, enumerable: true, configurable: true, writable: true });
    }
    return instance;
  }

  return chance(0.03) ? pick([oddity(0), 5, null]) : record(0, chance(0.6) ? classes.at(-1) : undefined);
}
