import * as z from 'zod';
import { inTurn, renamed } from '../inputs.mjs';
import { casesOf, order, signup } from './zod-schemas.mjs';

function caseOf(schema) {
  const compiled = z.compile(schema);
  return { run: (input) => compiled.safeParse(input).success };
}

const fromText = signup.extend({
  age: z.coerce.number().int().min(18).max(120),
  newsletter: z.stringbool(),
  score: z.coerce.number(),
});

const toDate = (text) => new Date(text);
const event = z.object({
  id: z.uuid(),
  email: z.email(),
  link: z.url(),
  at: z.iso.datetime({ offset: true }).transform(toDate),
  day: z.iso.date().transform(toDate),
});

export const signupSchema = (suffix) => z.compile(z.object(renamed(signup.shape, suffix)));

export default {
  ...casesOf(z.compile(signup), z.compile(order)),
  'parse a list': caseOf(z.array(signup)),
  '64 classes in turn': inTurn(signupSchema, ({ parser, input }) => parser.safeParse(input).success),
  'with options': caseOf(signup),
  'reject unknown': caseOf(signup.strict()),
  partial: caseOf(signup.partial()),
  coerce: caseOf(fromText),
  formats: caseOf(event),
};
