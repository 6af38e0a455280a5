import { type } from 'arktype';
import { EMAIL, ROLES, SKU } from '../inputs.mjs';

const signup = type({
  name: '2 <= string <= 30',
  password: '8 <= string <= 72',
  email: EMAIL,
  role: type.enumerated(...ROLES),
  age: '18 <= number.integer <= 120',
  newsletter: 'boolean',
  score: 'number',
});
const order = signup.merge({
  lines: type({ sku: SKU, quantity: 'number.integer >= 1', price: 'number >= 0' }).array(),
});

export default {
  'check flat': { run: (input) => signup.allows(input) },
  'check nested': { run: (input) => order.allows(input) },
};
