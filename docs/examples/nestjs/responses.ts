import { ApiProperty } from '@nestjs/swagger';
import { Dto, Integer, Nested } from 'proviso';
import { Order } from './order';

export class PlacedOrder extends Order {
  @ApiProperty({ example: 1 })
  @Integer()
  id!: number;
}

@Dto()
export class OrderPage {
  @Nested(() => [PlacedOrder])
  orders!: PlacedOrder[];

  @ApiProperty({ description: 'How many orders match, on all pages.', example: 1 })
  @Integer()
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
