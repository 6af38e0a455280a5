import * as v from 'valibot';
import { EMAIL, ROLES, SKU } from '../inputs.mjs';

const signup = v.object({
  name: v.pipe(v.string(), v.minLength(2), v.maxLength(30)),
  password: v.pipe(v.string(), v.minLength(8), v.maxLength(72)),
  email: v.pipe(v.string(), v.regex(EMAIL)),
  role: v.picklist(ROLES),
  age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(120)),
  newsletter: v.boolean(),
  score: v.number(),
});

const line = v.object({
  sku: v.pipe(v.string(), v.regex(SKU)),
  quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
  price: v.pipe(v.number(), v.minValue(0)),
});

const order = v.object({ ...signup.entries, lines: v.array(line) });

export default {
  'parse flat': { run: (input) => v.safeParse(signup, input).success },
  'parse nested': { run: (input) => v.safeParse(order, input).success },
  reject: { run: (input) => v.safeParse(signup, input).issues.map(({ message }) => message) },
};
