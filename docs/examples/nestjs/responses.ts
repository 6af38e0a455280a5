import { ApiProperty } from '@nestjs/swagger';
import { Attribute, Nested } from 'proviso';
import { Documented } from 'proviso/nestjs';
import { Order } from './order';

export class PlacedOrder extends Order {
  @ApiProperty({ example: 1 })
  @Attribute('integer', { required: true })
  id!: number;
}

@Documented()
export class OrderPage {
  @Nested(() => [PlacedOrder], { required: true })
  orders!: PlacedOrder[];

  @ApiProperty({ description: 'How many orders match, on all pages.', example: 1 })
  @Attribute('integer', { required: true })
  total!: number;
}

/** What Nest sends with status 400. */
export class Refusal {
  @ApiProperty({ type: [String], example: ['Email is not a valid email address'] })
  message!: string[];

  @ApiProperty({ example: 'Bad Request' })
  error!: string;

  @ApiProperty({ example: 400 })
  statusCode!: number;
}
