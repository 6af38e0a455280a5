import { ApiProperty } from '@nestjs/swagger';
import { Attribute, Dto, Integer, Length, Max, Min, Nested, oneOf, Optional, Upload, ValidatesWith } from 'proviso';
import { Email } from 'proviso/formats';
import { OmitOf, PartialOf } from 'proviso/schema';
import { InStockValidator } from './catalogue';

enum Shipping {
  Standard = 'standard',
  Express = 'express',
}

@Dto()
export class Line {
  @ApiProperty({ example: 'TEA-1' })
  @Attribute('string')
  @ValidatesWith(InStockValidator)
  sku!: string;

  @Integer()
  @Min(1)
  @Max(99)
  quantity = 1;
}

@Dto()
export class Order {
  @ApiProperty({ example: 'ada@example.com' })
  @Email()
  email!: string;

  @Attribute(oneOf(Shipping))
  shipping = Shipping.Standard;

  @Nested(() => [Line])
  @Length({ minimum: 1, maximum: 20 })
  lines!: Line[];
}

export class OrderChanges extends PartialOf(OmitOf(Order, ['lines'])) {}

@Dto()
export class OrderSearch {
  @Optional()
  @Attribute(oneOf(Shipping))
  shipping?: Shipping;

  @Integer()
  @Min(0)
  offset = 0;

  @Integer()
  @Min(1)
  @Max(100)
  limit = 20;
}

@Dto()
export class Receipt {
  @Attribute('file')
  @Upload({ maxSize: '2 MB', accept: ['application/pdf', 'image/*'] })
  scan!: File;

  @Optional()
  @Attribute('date')
  paidOn?: Date;
}
