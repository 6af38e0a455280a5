import { parse, validate } from 'proviso';
import { Account, instanceOf, Order, Signup } from './models.mjs';

export default {
  'parse flat': { run: (input) => parse(Signup, input).valid },
  'parse nested': { run: (input) => parse(Order, input).valid },
  'check flat': { prepare: instanceOf(Signup), run: (record) => validate(record).valid },
  'check nested': { prepare: instanceOf(Order), run: (record) => validate(record).valid },
  reject: { run: (input) => parse(Signup, input).errors.fullMessages() },
  'parse with guards': { run: (input) => parse(Account, input, { context: 'create' }).valid },
};
