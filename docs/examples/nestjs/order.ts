import { ApiProperty } from '@nestjs/swagger';
import { Attribute, Inclusion, Length, Nested, Numericality, range, ValidatesWith } from 'proviso';
import { Email } from 'proviso/formats';
import { Documented } from 'proviso/nestjs';
import { OmitOf, PartialOf } from 'proviso/schema';
import { InStockValidator } from './catalogue';

export class Line {
  @ApiProperty({ example: 'TEA-1' })
  @Attribute('string', { required: true })
  @ValidatesWith(InStockValidator, { allowNil: true })
  sku!: string;

  @Attribute('integer', { nullable: false })
  @Numericality({ in: range(1, 99) })
  quantity = 1;
}

@Documented()
export class Order {
  @ApiProperty({ example: 'ada@example.com' })
  @Email()
  email!: string;

  @Inclusion({ in: ['standard', 'express'] })
  shipping: string = 'standard';

  @Nested(() => [Line], { required: true })
  @Length({ minimum: 1, maximum: 20, allowNil: true })
  lines!: Line[];
}

export class OrderChanges extends PartialOf(OmitOf(Order, ['lines'])) {}

@Documented()
export class OrderSearch {
  @Inclusion({ in: ['standard', 'express'], allowNil: true })
  shipping?: string;

  @Attribute('integer')
  @Numericality({ greaterThanOrEqualTo: 0 })
  offset = 0;

  @Attribute('integer')
  @Numericality({ in: range(1, 100) })
  limit = 20;
}
