import { ValidatorEngine } from 'proviso';
import { Account, instanceOf, Order, Signup } from './models.mjs';

const engine = new ValidatorEngine({ compile: false });

export default {
  'parse flat': { run: (input) => engine.parse(Signup, input).valid },
  'parse nested': { run: (input) => engine.parse(Order, input).valid },
  'check flat': { prepare: instanceOf(Signup), run: (record) => engine.validate(record).valid },
  'check nested': { prepare: instanceOf(Order), run: (record) => engine.validate(record).valid },
  reject: { run: (input) => engine.parse(Signup, input).errors.fullMessages() },
  'parse with guards': { run: (input) => engine.parse(Account, input, { context: 'create' }).valid },
};
