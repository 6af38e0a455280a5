// It stands alone, since it also runs in an application of each version of Nest.
import 'reflect-metadata';
import { Body, Controller, Get, Injectable, Module, Patch, Post, Query, ValidationPipe } from '@nestjs/common';
import type { ValidationPipeOptions } from '@nestjs/common';
import { BadRequestException } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { IntersectionType, PartialType, PickType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import { ArrayMinSize, IsEmail, IsEnum, IsInt, IsOptional, IsString, Length, Max, Min } from 'class-validator';
import { useContainer, Validate, ValidateIf, ValidateNested, ValidatorConstraint } from 'class-validator';
import { Presence, Uniqueness } from 'proviso';
import * as validatorPackage from 'proviso/class-validator';

@Injectable()
class Stock {
  skus = ['A-1', 'B-2'];
}

@Injectable()
@ValidatorConstraint({ name: 'inStock', async: true })
class InStock {
  constructor(private readonly stock: Stock) {}

  async validate(sku: string) {
    return this.stock.skus.includes(sku);
  }

  defaultMessage() {
    return '$value is not in stock';
  }
}

enum Delivery {
  Post = 'post',
  Pickup = 'pickup',
}

class Line {
  @IsString() @Validate(InStock) sku: string;
  @IsInt({ context: { code: 7 } }) @Min(1) quantity: number;
}

class Customer {
  @IsEmail({}, { groups: ['contact'] }) email: string;
}

class Order extends Customer {
  @IsEnum(Delivery) delivery: Delivery;
  @ValidateIf((order) => order.delivery === Delivery.Post) @Length(4, 5) zip?: string;
  @IsOptional() @IsString({ each: true, message: ({ property }) => `${property}: text only` }) tags?: string[];
  @ArrayMinSize(1) @ValidateNested({ each: true }) @Type(() => Line) lines: Line[];
}

class OrderPatch extends PartialType(Order) {}

class Page {
  @Type(() => Number) @IsInt() @Max(50) size: number;
}

class Search extends IntersectionType(Page, PickType(Order, ['delivery'])) {}

class Signup {
  @IsEmail() @Uniqueness() email: string;
  @Presence() name: string;
}

@Controller()
class Routes {
  @Post('orders') create(@Body() order: Order) {
    return order;
  }
  @Patch('orders') update(@Body() patch: OrderPatch) {
    return patch;
  }
  @Get('orders') search(@Query() search: Search) {
    return search;
  }
  @Post('signups') signUp(@Body() signup: Signup) {
    return signup;
  }
}

@Module({ controllers: [Routes], providers: [Stock, InStock] })
class Shop {}

const GOOD = { email: 'ann@example.com', delivery: 'post', zip: '8010', lines: [{ sku: 'A-1', quantity: 2 }] };
const BODIES = [
  GOOD,
  { ...GOOD, admin: true, lines: [{ sku: 'B-2', quantity: 1, price: 0 }] },
  { ...GOOD, email: 'ann', zip: '1', tags: ['a', 2] },
  { ...GOOD, delivery: 'drone', zip: null, lines: [] },
  { ...GOOD, lines: [{ sku: '$& Z-9', quantity: 0.5 }, 'text', null, [{ sku: 5 }], {}] },
  { ...GOOD, lines: { sku: 'Z-9' } },
  { email: null, lines: 5 },
  {},
  [],
  [GOOD],
  undefined,
];
const REQUESTS = [
  ...BODIES.flatMap((body) => ['POST', 'PATCH'].map((method) => ({ method, path: '/orders', body }))),
  ...['?size=5&delivery=post', '?size=51&delivery=x&other=1', '?size=many', ''].map((query) => ({
    method: 'GET',
    path: `/orders${query}`,
    body: undefined,
  })),
];

/** Nest keeps one validator package for the process, so only one application runs at a time. */
async function answersTo(requests, options: ValidationPipeOptions) {
  const app = await NestFactory.create(Shop, { logger: false });
  useContainer(app.select(Shop), { fallbackOnErrors: true });
  app.useGlobalPipes(new ValidationPipe(options));
  await app.listen(0, '127.0.0.1');
  try {
    const answers: string[] = [];
    for (const { method, path, body } of requests) {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(`${await app.getUrl()}${path}`, { method, headers, body: JSON.stringify(body) });
      answers.push(`${response.status} ${await response.text()}`);
    }
    return answers;
  } finally {
    await app.close();
  }
}

test.each<[string, ValidationPipeOptions]>([
  ['transform alone', { transform: true }],
  ['whitelist and transform', { whitelist: true, transform: true }],
  ['forbidNonWhitelisted', { whitelist: true, forbidNonWhitelisted: true, forbidUnknownValues: true }],
  ['stopAtFirstError', { stopAtFirstError: true, skipMissingProperties: true }],
  ['groups', { groups: ['contact'], always: true, dismissDefaultMessages: true }],
  ['the whole tree as its body', { exceptionFactory: (errors) => new BadRequestException(errors) }],
])('with %s, an application answers with the same bytes before and after the line', async (_, options) => {
  const before = await answersTo(REQUESTS, options);
  expect(await answersTo(REQUESTS, { ...options, validatorPackage })).toEqual(before);
  expect([...new Set(before.map((answer) => answer.slice(0, 3)))].sort()).toEqual(['200', '201', '400']);
});

// Nest 10 takes `validatorPackage` for a validator option, and with any of those it rebuilds a valid body.
test('with no options, an application refuses with the same bytes before and after the line', async () => {
  const refusals = async (options) =>
    (await answersTo(REQUESTS, options)).map((answer) => (answer.startsWith('400') ? answer : answer.slice(0, 3)));
  expect(await refusals({ validatorPackage })).toEqual(await refusals({}));
});

test("after the line, proviso's rules hold on the same classes", async () => {
  const store = { exists: async ({ value }) => value === 'ann@example.com' };
  const bodies = [{ email: 'ann@example.com' }, { email: 'bob@example.com', name: 'Bob', admin: true }];
  const answers = await answersTo(
    bodies.map((body) => ({ method: 'POST', path: '/signups', body })),
    { whitelist: true, transform: true, validatorPackage: validatorPackage.createValidatorPackage({ store }) },
  );
  expect(answers).toEqual([
    `400 {"message":["Email has already been taken","Name can't be blank"],"error":"Bad Request","statusCode":400}`,
    '201 {"email":"bob@example.com","name":"Bob"}',
  ]);
});
