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

export const inputs = {
  flat: () => many(signup),
  nested: () => many(order),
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

/** Inputs with one fault each, which every contender must refuse. */
export const faulty = {
  flat: () => FLAT_FAULTS.map((fault) => ({ ...signup(), ...fault })),
  nested: () => [
    ...FLAT_FAULTS.map((fault) => ({ ...order(), ...fault })),
    ...LINE_FAULTS.map((fault) => ({ ...signup(), lines: [line(), { ...line(), ...fault }] })),
  ],
};
