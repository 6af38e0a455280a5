import { randomBytes } from 'node:crypto';
import {
  Attribute,
  Format,
  Inclusion,
  Length,
  Nested,
  Normalizes,
  Numericality,
  Presence,
  range,
  Validate,
  Validates,
  type Run,
} from 'proviso';

export class Address {
  @Inclusion({ in: ['home', 'work'] })
  kind!: string;

  @Presence()
  street!: string;

  @Presence()
  city!: string;
}

const PASSWORD = { presence: true, length: range(8, 72), confirmation: true } as const;

export class Signup {
  @Normalizes((name) => name.trim())
  @Presence()
  @Length({ maximum: 30 })
  name!: string;

  @Normalizes((email) => email.trim().toLowerCase())
  @Format({ with: /^[^@\s]+@[^@\s]+$/ })
  email!: string;

  @Validates(PASSWORD, { on: 'create' })
  @Validates(PASSWORD, { on: 'import', if: (signup) => signup.password !== undefined })
  password!: string;

  @Attribute('integer')
  @Numericality({ greaterThanOrEqualTo: 18, allowNil: true })
  age?: number;

  @Attribute('date')
  joinedOn?: Date;

  @Attribute('boolean')
  newsletter = true;

  @Attribute('string', { input: false })
  @Length({ is: 24, strict: true })
  token = randomBytes(12).toString('hex');

  @Nested(() => [Address], { nullable: false })
  addresses: Address[] = [];

  @Validate()
  hasAtMostOneHome({ errors }: Run) {
    const homes = this.addresses?.filter(({ kind }) => kind === 'home') ?? [];
    if (homes.length > 1) errors.add('addresses', 'may have only one home');
  }
}
