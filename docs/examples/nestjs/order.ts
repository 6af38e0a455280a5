import { Attribute, Inclusion, Length, Nested, Numericality, Presence, range, ValidatesWith } from 'proviso';
import { Email } from 'proviso/formats';
import { OmitOf, PartialOf } from 'proviso/schema';
import { InStockValidator } from './catalogue';

export class Line {
  @Presence()
  @ValidatesWith(InStockValidator, { allowBlank: true })
  sku!: string;

  @Attribute('integer')
  @Numericality({ in: range(1, 99) })
  quantity = 1;
}

export class Order {
  @Email()
  email!: string;

  @Inclusion({ in: ['standard', 'express'] })
  shipping: string = 'standard';

  @Nested(() => [Line])
  @Length({ in: range(1, 20), message: 'must number from 1 to 20' })
  lines!: Line[];
}

export class OrderChanges extends PartialOf(OmitOf(Order, ['lines'])) {}

export class Page {
  @Attribute('integer')
  @Numericality({ greaterThanOrEqualTo: 0 })
  offset = 0;

  @Attribute('integer')
  @Numericality({ in: range(1, 100) })
  limit = 20;
}
