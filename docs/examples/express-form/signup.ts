// The one class that both the browser and the server check.
import {
  Acceptance,
  Attribute,
  Confirmation,
  Label,
  Length,
  Normalizes,
  Numericality,
  Presence,
  range,
  Satisfies,
} from 'proviso';
import { Email } from 'proviso/formats';

/** What only the server can tell, and passes as `state`. */
export interface Accounts {
  has(email: string): boolean;
}

export class Signup {
  @Attribute('string')
  @Presence()
  @Length({ maximum: 60 })
  name!: string;

  @Attribute('string')
  @Normalizes((email) => email.trim().toLowerCase())
  @Presence()
  @Email({ allowBlank: true, message: '“%{value}” is not an email address' })
  @Satisfies((email, _, run) => !(run.state as Accounts).has(email), { on: 'server', code: 'taken' })
  email!: string;

  @Attribute('integer')
  @Numericality({ greaterThanOrEqualTo: 16, allowNil: true })
  age?: number;

  @Attribute('string')
  @Length({ in: range(8, 72) })
  @Confirmation({ required: true })
  password!: string;

  @Label('The terms')
  @Attribute('boolean')
  @Acceptance({ allowNil: false })
  terms!: boolean;
}
