import Ajv from 'ajv';
import { EMAIL, ROLES, SKU } from '../inputs.mjs';

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });

const signup = {
  name: { type: 'string', minLength: 2, maxLength: 30 },
  password: { type: 'string', minLength: 8, maxLength: 72 },
  email: { type: 'string', pattern: EMAIL.source },
  role: { enum: ROLES },
  age: { type: 'integer', minimum: 18, maximum: 120 },
  newsletter: { type: 'boolean' },
  score: { type: 'number' },
};
const line = object({
  sku: { type: 'string', pattern: SKU.source },
  quantity: { type: 'integer', minimum: 1 },
  price: { type: 'number', minimum: 0 },
});

const ajv = new Ajv({ allErrors: true });
const flat = ajv.compile(object(signup));
const nested = ajv.compile(object({ ...signup, lines: { type: 'array', items: line } }));

export default {
  'check flat': { run: (input) => flat(input) },
  'check nested': { run: (input) => nested(input) },
  reject: { run: (input) => (flat(input) ? [] : flat.errors.map(({ message }) => message)) },
};
