import * as z from 'zod';
import { EMAIL, ROLES, SKU } from '../inputs.mjs';

export const signup = z.object({
  name: z.string().min(2).max(30),
  password: z.string().min(8).max(72),
  email: z.string().regex(EMAIL),
  role: z.enum(ROLES),
  age: z.int().min(18).max(120),
  newsletter: z.boolean(),
  score: z.number(),
});

export const order = signup.extend({
  lines: z.array(z.object({ sku: z.string().regex(SKU), quantity: z.int().min(1), price: z.number().min(0) })),
});

export const casesOf = (flat, nested) => ({
  'parse flat': { run: (input) => flat.safeParse(input).success },
  'parse nested': { run: (input) => nested.safeParse(input).success },
  reject: { run: (input) => flat.safeParse(input).error.issues.map(({ message }) => message) },
});
