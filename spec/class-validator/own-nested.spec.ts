import { IsArray, IsOptional, IsString, ValidateNested } from 'class-validator';
import { AtLeastOneOf, Each, Length, Nested, Presence } from 'proviso';
import { validateSync } from 'proviso/class-validator';
import { build } from '../helpers/index.js';
import { keysOf } from './helpers.js';

class Line {
  @Presence() sku;
}

class Order {
  @IsOptional() @IsArray() @Nested(() => [Line]) lines;
}

test('errors under @Nested become children, worded without the path', () => {
  const lines = [build(Line, { sku: 'a' }), new Line()];
  const sku = { target: lines[1], property: 'sku', children: [], constraints: { blank: "Sku can't be blank" } };
  expect(validateSync(build(Order, { lines }))).toMatchObject([
    { property: 'lines', value: lines, children: [{ target: lines, property: '1', children: [sku] }] },
  ]);
});

test("a nested record's own error is on the record", () => {
  @AtLeastOneOf('email', 'phone')
  class Contact {
    email;
    phone;
  }
  class Firm {
    @Nested(() => Contact) contact = new Contact();
  }
  expect(keysOf(validateSync(new Firm()))).toEqual(['contact:at_least_one_of']);
});

test('an error under @Each is on the element', () => {
  class Post {
    @Each(Length({ minimum: 2 })) tags = ['ok', 'x'];
  }
  expect(keysOf(validateSync(new Post()))).toEqual(['tags.1:too_short']);
});

test.each([
  ['instances', build(Line, { sku: 'a', price: 0 })],
  ['plain objects', { sku: 'a', price: 0 }],
])('whitelist reaches %s under @Nested', (_, line) => {
  validateSync(build(Order, { lines: [line] }), { whitelist: true });
  expect(Object.keys(line)).toEqual(['sku']);
});

test('forbidNonWhitelisted reaches records under @Nested', () => {
  const order = build(Order, { lines: [build(Line, { price: 0 })] });
  expect(keysOf(validateSync(order, { whitelist: true, forbidNonWhitelisted: true }))).toEqual([
    'lines.0.price:whitelistValidation',
    'lines.0.sku:blank',
  ]);
});

test("whitelist keeps a union's tag", () => {
  class Cart {
    @Nested({ discriminator: 'kind', types: () => ({ line: Line }) }) item = { kind: 'line', sku: 'a', price: 0 };
  }
  const cart = new Cart();
  validateSync(cart, { whitelist: true });
  expect(cart.item).toEqual({ kind: 'line', sku: 'a' });
});

test('@ValidateNested beside @Nested checks a record once', () => {
  class Cart {
    @ValidateNested() @Nested(() => Line) line = new Line();
  }
  expect(keysOf(validateSync(new Cart()))).toEqual(['line.sku:blank']);
});

test('a circle under @Nested is checked once', () => {
  class Person {
    @Presence() name;
    @Nested(() => Person) friend = this;
  }
  expect(keysOf(validateSync(new Person(), { whitelist: true }))).toEqual(['name:blank']);
});

describe("class-validator's decorators under @Nested are refused", () => {
  class OldLine extends Line {
    @IsString() note;
  }

  test('on the declared class, whatever the data', () => {
    class Cart {
      @Nested(() => OldLine) line;
    }
    expect(() => validateSync(new Cart())).toThrow(
      "@Nested on Cart.line: OldLine has class-validator's decorators. Use @ValidateNested and @Type instead.",
    );
  });

  test('on a subclass', () => {
    expect(() => validateSync(build(Order, { lines: [new OldLine()] }))).toThrow('OldLine has');
  });
});
