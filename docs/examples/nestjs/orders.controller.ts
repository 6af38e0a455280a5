import { Body, Controller, Get, NotFoundException, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBadRequestResponse, ApiCreatedResponse, ApiNotFoundResponse, ApiOkResponse } from '@nestjs/swagger';
import { Order, OrderChanges, OrderSearch, Receipt } from './order';
import { OrderPage, PlacedOrder, Refusal } from './responses';

@Controller('orders')
@ApiBadRequestResponse({ type: Refusal, description: 'The input breaks a rule.' })
export class OrdersController {
  private readonly orders: PlacedOrder[] = [];

  @Get()
  @ApiOkResponse({ type: OrderPage, description: 'One page of the orders.' })
  list(@Query() { shipping, offset, limit }: OrderSearch): OrderPage {
    const found = this.orders.filter((order) => !shipping || order.shipping === shipping);
    return { orders: found.slice(offset, offset + limit), total: found.length };
  }

  @Post()
  @ApiCreatedResponse({ type: PlacedOrder, description: 'The new order.' })
  create(@Body() order: Order): PlacedOrder {
    const placed = { id: this.orders.length + 1, ...order };
    this.orders.push(placed);
    return placed;
  }

  @Patch(':id')
  @ApiOkResponse({ type: PlacedOrder, description: 'The order as it now is.' })
  @ApiNotFoundResponse({ description: 'There is no such order.' })
  update(@Param('id', ParseIntPipe) id: number, @Body() changes: OrderChanges): PlacedOrder {
    const order = this.orders[id - 1];
    if (!order) throw new NotFoundException();
    return Object.assign(order, changes);
  }

  @Post(':id/receipt')
  // multer's limit protects the server. The lower one of `@Upload` is what a client is told.
  @UseInterceptors(FileInterceptor('scan', { limits: { fileSize: 10_000_000 } }))
  @ApiCreatedResponse({ description: 'What was received.' })
  @ApiNotFoundResponse({ description: 'There is no such order.' })
  addReceipt(@Param('id', ParseIntPipe) id: number, @Body() { scan, paidOn }: Receipt) {
    if (!this.orders[id - 1]) throw new NotFoundException();
    return { name: scan.name, size: scan.size, paidOn };
  }
}
