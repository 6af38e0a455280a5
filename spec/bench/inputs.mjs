// Varied, seeded inputs. They go through JSON, as a request body does.
export const EMAIL = /^[^@\s]+@[^@\s]+$/;
export const SKU = /^[A-Z]{3}-\d+$/;
export const ROLES = ['admin', 'editor', 'viewer'];

const COUNT = 256;
const LINES = 20;

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const letters = (length, first = 97) => String.fromCharCode(...Array.from({ length }, () => first + below(26)));

const signup = () => ({
  name: letters(3 + below(20)),
  password: letters(8 + below(24)),
  email: `${letters(3 + below(8))}@${letters(3 + below(8))}.example`,
  role: ROLES[below(3)],
  age: 18 + below(80),
  newsletter: below(2) === 1,
  score: below(10_000) / 100,
});

export const line = () => ({
  sku: `${letters(3, 65)}-${below(10_000)}`,
  quantity: 1 + below(50),
  price: below(10_000) / 100,
});

const order = () => ({ ...signup(), lines: Array.from({ length: LINES }, line) });

const many = (make) => JSON.parse(JSON.stringify(Array.from({ length: COUNT }, make)));

const some = (record) => Object.fromEntries(Object.entries(record).filter(() => below(2) === 1));
const asText = (record) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, `${value}`]));
const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join('');
const instant = () => new Date(1.7e12 + below(1e8) * 1000).toISOString();

const event = () => ({
  id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
  email: signup().email,
  link: `https://${letters(3 + below(8))}.example/${letters(below(12))}`,
  at: instant(),
  day: instant().slice(0, 10),
});

export const inputs = {
  flat: () => many(signup),
  nested: () => many(order),
  list: () => many(() => Array.from({ length: LINES }, signup)),
  patch: () => many(() => some(signup())),
  text: () => many(() => asText(signup())),
  formats: () => many(event),
  reject: () => many(() => ({ ...signup(), name: letters(1), email: letters(9), role: letters(5), age: below(18) })),
};

const FLAT_FAULTS = [
  { name: 'a' },
  { name: 'a'.repeat(31) },
  { name: 5 },
  { password: 'short' },
  { password: undefined },
  { email: 'nope' },
  { role: 'root' },
  { age: 17 },
  { age: 121 },
  { age: 20.5 },
  { age: '20' },
  { newsletter: 'yes' },
  { newsletter: undefined },
  { score: 'high' },
];
const LINE_FAULTS = [{ sku: 'abc' }, { quantity: 0 }, { quantity: 1.5 }, { price: -1 }, { price: undefined }];

const TEXT_FAULTS = [{ name: 'a' }, { age: '17' }, { age: '20.5' }, { newsletter: 'perhaps' }, { score: 'high' }];
const FORMAT_FAULTS = [{ id: 'abc' }, { email: 'a@b' }, { link: 'nope' }, { at: '2024-02-29' }, { day: '2023-02-29' }];

/** Inputs with one fault each, which every contender must refuse. */
export const faulty = {
  flat: () => FLAT_FAULTS.map((fault) => ({ ...signup(), ...fault })),
  closed: () => [...faulty.flat(), { ...signup(), isAdmin: true }],
  list: () => faulty.flat().map((row) => [signup(), row]),
  patch: () => FLAT_FAULTS.filter((fault) => !Object.values(fault).includes(undefined)),
  text: () => TEXT_FAULTS.map((fault) => ({ ...asText(signup()), ...fault })),
  formats: () => FORMAT_FAULTS.map((fault) => ({ ...event(), ...fault })),
  nested: () => [
    ...FLAT_FAULTS.map((fault) => ({ ...order(), ...fault })),
    ...LINE_FAULTS.map((fault) => ({ ...signup(), lines: [line(), { ...line(), ...fault }] })),
  ],
};

/** Each case's inputs, and the faulty ones where those differ. */
export const SHAPES = {
  'parse flat': ['flat'],
  'parse nested': ['nested'],
  'check flat': ['flat'],
  'check nested': ['nested'],
  reject: ['reject'],
  'parse with guards': ['flat'],
  'parse a list': ['list'],
  '64 classes in turn': ['flat'],
  'with options': ['flat'],
  'reject unknown': ['flat', 'closed'],
  partial: ['patch'],
  coerce: ['text'],
  formats: ['formats'],
  'parse async': ['flat'],
};

export const renamed = (object, suffix) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key + suffix, value]));

/** A case in which each input has its own keys, and goes to the one of 64 parsers that `parserFor` made for them. */
export function inTurn(parserFor, run) {
  const parsers = [];
  let count = 0;
  const prepare = (input) => {
    const index = count++ % 64;
    return { parser: (parsers[index] ??= parserFor(index)), input: JSON.parse(JSON.stringify(renamed(input, index))) };
  };
  // The optimiser gets to them one by one.
  return { prepare, run, warmUp: 4000 };
}
