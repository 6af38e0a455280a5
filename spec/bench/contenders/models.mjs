import {
  Attribute,
  BeforeValidation,
  decorate,
  defineRule,
  Format,
  Inclusion,
  Length,
  Nested,
  Numericality,
  Presence,
  range,
  Validate,
} from 'proviso';
import { Email, Url, Uuid } from 'proviso/formats';
import { EMAIL, renamed, ROLES, SKU } from '../inputs.mjs';

export const signupRules = () => ({
  name: [Attribute('string'), Length({ minimum: 2, maximum: 30 })],
  password: [Attribute('string'), Length({ minimum: 8, maximum: 72 })],
  email: [Attribute('string'), Format({ with: EMAIL })],
  role: [Attribute('string'), Inclusion({ in: ROLES })],
  age: [Attribute('integer'), Numericality({ in: range(18, 120) })],
  newsletter: [Attribute('boolean', { required: true })],
  score: [Attribute('number', { required: true })],
});

// Fields are declared, as TypeScript emits them for ES2022.
export class Signup {
  name;
  password;
  email;
  role;
  age;
  newsletter;
  score;
}
export class Line {
  sku;
  quantity;
  price;
}
export class Order {
  name;
  password;
  email;
  role;
  age;
  newsletter;
  score;
  lines;
}

export class Event {
  id;
  email;
  link;
  at;
  day;
}

export class Account {
  name;
  password;
  email;
  role;
  age;
  newsletter;
  score;
  wantsMail() {
    return this.newsletter;
  }
  tidy() {
    this.role ??= 'viewer';
  }
  passwordIsNotName({ errors }) {
    if (this.password === this.name) errors.add('password', 'is your name');
  }
}

const NoSpaceAtStart = defineRule({
  kind: 'noSpaceAtStart',
  check: () => (value) => (value?.[0] === ' ' ? 'invalid' : undefined),
});

decorate(Signup, signupRules());
decorate(Line, {
  sku: [Attribute('string'), Format({ with: SKU })],
  quantity: [Attribute('integer'), Numericality({ greaterThanOrEqualTo: 1 })],
  price: [Attribute('number'), Numericality({ greaterThanOrEqualTo: 0 })],
});
decorate(Order, { ...signupRules(), lines: [Nested(() => [Line], { required: true })] });
decorate(Event, {
  id: [Attribute('string'), Uuid()],
  email: [Attribute('string'), Email()],
  link: [Attribute('string'), Url()],
  at: [Attribute('datetime', { required: true })],
  day: [Attribute('date', { required: true })],
});
decorate(Account, signupRules());
decorate(Account, {
  email: [Presence({ if: 'wantsMail' })],
  password: [Presence({ on: 'create', unless: (account) => account.role === 'viewer' })],
  name: [NoSpaceAtStart()],
  tidy: [BeforeValidation()],
  passwordIsNotName: [Validate()],
});

/** A class like `Signup`, with a suffix on each key. */
export function signupClass(suffix) {
  const rules = renamed(signupRules(), suffix);
  return decorate(new Function(`return class { ${Object.keys(rules).join('; ')} }`)(), rules);
}

export const instanceOf = (Class) => (input) => {
  const record = Object.assign(new Class(), input);
  if (input.lines) record.lines = input.lines.map(instanceOf(Line));
  return record;
};
