import { EMAIL, SKU } from '../inputs.mjs';

const isText = (value, minimum, maximum) =>
  typeof value === 'string' && value.length >= minimum && value.length <= maximum;

const isSignup = ({ name, password, email, role, age, newsletter, score }) =>
  isText(name, 2, 30) &&
  isText(password, 8, 72) &&
  typeof email === 'string' &&
  EMAIL.test(email) &&
  (role === 'admin' || role === 'editor' || role === 'viewer') &&
  Number.isInteger(age) &&
  age >= 18 &&
  age <= 120 &&
  typeof newsletter === 'boolean' &&
  Number.isFinite(score);

const isLine = ({ sku, quantity, price }) =>
  typeof sku === 'string' &&
  SKU.test(sku) &&
  Number.isInteger(quantity) &&
  quantity >= 1 &&
  Number.isFinite(price) &&
  price >= 0;

const isOrder = (input) => isSignup(input) && Array.isArray(input.lines) && input.lines.every(isLine);

const copySignup = ({ name, password, email, role, age, newsletter, score }) => ({
  name,
  password,
  email,
  role,
  age,
  newsletter,
  score,
});
const copyLine = ({ sku, quantity, price }) => ({ sku, quantity, price });
const copyOrder = ({ name, password, email, role, age, newsletter, score, lines }) => ({
  name,
  password,
  email,
  role,
  age,
  newsletter,
  score,
  lines: lines.map(copyLine),
});

// Kept, or the optimiser would drop the copy.
export let built;

export default {
  'parse flat': { run: (input) => isSignup(input) && !!(built = copySignup(input)) },
  'parse nested': { run: (input) => isOrder(input) && !!(built = copyOrder(input)) },
  'check flat': { run: isSignup },
  'check nested': { run: isOrder },
};
