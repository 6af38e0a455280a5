import { parse, parseAsync, validate } from 'proviso';
import { inTurn } from '../inputs.mjs';
import { Account, Event, instanceOf, Order, Signup, signupClass } from './models.mjs';

export default {
  'parse flat': { run: (input) => parse(Signup, input).valid },
  'parse nested': { run: (input) => parse(Order, input).valid },
  'check flat': { prepare: instanceOf(Signup), run: (record) => validate(record).valid },
  'check nested': { prepare: instanceOf(Order), run: (record) => validate(record).valid },
  reject: { run: (input) => parse(Signup, input).errors.fullMessages() },
  'parse with guards': { run: (input) => parse(Account, input, { context: 'create' }).valid },
  'parse a list': { run: (rows) => parse([Signup], rows).valid },
  '64 classes in turn': inTurn(signupClass, ({ parser, input }) => parse(parser, input).valid),
  'with options': { run: (input) => parse(Signup, input, { context: 'create', state: input }).valid },
  'reject unknown': { run: (input) => parse(Signup, input, { unknown: 'reject' }).valid },
  partial: { run: (input) => parse(Signup, input, { partial: true }).valid },
  coerce: { run: (input) => parse(Signup, input, { coerce: true }).valid },
  formats: { run: (input) => parse(Event, input).valid },
  'parse async': { isAsync: true, run: (input) => parseAsync(Signup, input) },
};
