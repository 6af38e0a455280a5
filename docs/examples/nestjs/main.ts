import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ProvisoModule } from 'proviso/nestjs';
import { Catalogue, InStockValidator } from './catalogue';
import { i18n } from './languages';
import { OrdersController } from './orders.controller';

@Module({
  imports: [ProvisoModule.forRoot({ i18n })],
  controllers: [OrdersController],
  providers: [Catalogue, InStockValidator],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  const about = new DocumentBuilder()
    .setTitle('Orders')
    .setDescription('In stock: TEA-1 and MUG-2. Send `Accept-Language: de` for errors in German.');
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about.build()));
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log(`The OpenAPI page is at ${await app.getUrl()}/docs`);
}

void main();
