import { Body, Controller, Get, NotFoundException, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { schemaOf } from 'proviso/schema';
import { Order, OrderChanges, Page } from './order';

// A plain `@Body() order: Order` is checked just the same. The `schema` is what puts it on the OpenAPI page.
@Controller('orders')
export class OrdersController {
  private readonly orders: Order[] = [];

  @Get()
  list(@Query({ schema: schemaOf(Page) }) { offset, limit }: Page) {
    return this.orders.map((order, index) => ({ id: index + 1, ...order })).slice(offset, offset + limit);
  }

  @Post()
  create(@Body({ schema: schemaOf(Order) }) order: Order) {
    return { id: this.orders.push(order), ...order };
  }

  @Patch(':id')
  update(@Param('id', ParseIntPipe) id: number, @Body({ schema: schemaOf(OrderChanges) }) changes: OrderChanges) {
    const order = this.orders[id - 1];
    if (!order) throw new NotFoundException();
    return { id, ...Object.assign(order, changes) };
  }
}
