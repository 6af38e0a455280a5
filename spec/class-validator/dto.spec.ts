import 'reflect-metadata';
import { ValidationPipe } from '@nestjs/common';
import * as theirs from 'class-validator';
import { Attribute, decorate, Dto, Integer, Length, Min, Nested, Nullable, oneOf, Optional } from 'proviso';
import { parse, Presence, recordOf, withOptions } from 'proviso';
import * as validatorPackage from 'proviso/class-validator';
import { build } from '../helpers/index.js';
import { keysOf } from './helpers.js';

/** The pipe's instance, or the keys of its errors. */
const piped = (metatype, body, options = {}) =>
  new ValidationPipe({ whitelist: true, transform: true, validatorPackage, exceptionFactory: keysOf, ...options })
    .transform(body, { type: 'body', metatype })
    .catch((keys) => keys);

describe('a @Dto class in the pipe', () => {
  @Dto()
  class Line {
    @Length({ maximum: 3 }) sku: string;
    @Integer() @Min(1) quantity = 1;
  }

  @Dto()
  class Order {
    @Attribute(oneOf('post', 'pickup')) delivery: string;
    @Optional() @Length({ minimum: 2 }) note?: string;
    @Nullable() @Length({ minimum: 2 }) coupon: string | null;
    @Attribute('string', { if: (order: Order) => order.delivery === 'post' }) zip: string;
    @Nested(() => [Line]) lines: Line[];
  }

  const GOOD = { delivery: 'pickup', coupon: null, lines: [{ sku: 'a' }] };

  test('is built and whitelisted, with its nested classes and defaults', async () => {
    const order = await piped(Order, { ...GOOD, admin: true, lines: [{ sku: 'a', price: 0 }] });
    expect([order, order.lines[0] instanceof Line]).toEqual([{ ...GOOD, lines: [{ sku: 'a', quantity: 1 }] }, true]);
  });

  test.each([
    [{ delivery: undefined }, ['delivery:blank']],
    [{ delivery: 'drone' }, ['delivery:invalid_type']],
    [{ note: null }, ['note:blank']],
    [{ note: 'a' }, ['note:too_short']],
    [{ note: 12 }, ['note:invalid_type']],
    [{ coupon: undefined }, ['coupon:blank']],
    [{ coupon: 'a' }, ['coupon:too_short']],
    [{ delivery: 'post' }, ['zip:blank']],
    [{ zip: 8010 }, ['zip:invalid_type']],
    [{ lines: [{ quantity: null }] }, ['lines.0.sku:blank', 'lines.0.quantity:blank']],
  ])('refuses %j as parse does', async (change, keys) => {
    const body = JSON.parse(JSON.stringify({ ...GOOD, ...change }));
    const parsed = [...parse(Order, body).errors].map(({ path, code }) => `${path.join('.')}:${code}`);
    expect([await piped(Order, body), parsed]).toEqual([keys, keys]);
  });

  test('may leave out what it requires under skipMissingProperties', async () => {
    expect(await piped(Order, { note: 'ab' }, { skipMissingProperties: true })).toEqual({ note: 'ab' });
  });

  test("lets @IsOptional skip an attribute, and leaves class-validator's own properties to it", async () => {
    @Dto()
    class Contact {
      @theirs.IsOptional() @Length({ minimum: 2 }) nick?: string;
      @theirs.IsOptional() @theirs.IsEmail() email?: string;
      @Length({ minimum: 2 }) name: string;
    }
    expect(await piped(Contact, { nick: null })).toEqual(['name:blank']);
  });

  test("runs class-validator's checks on a property that @Optional skips", async () => {
    class Contact {
      @Optional() @theirs.IsEmail() email?: string;
    }
    expect(await piped(Contact, {})).toEqual(['email:isEmail']);
  });
});

describe('the migration table', () => {
  const VALUES = [undefined, null, '', ' ', 'a', 'abc', 0, 5, false, [], ['a'], {}, { a: [1] }];
  const { IsDefined, IsNotEmpty, IsObject, IsOptional, IsString, MinLength, ValidateIf } = theirs;
  const short = () => Length({ minimum: 2 });
  const differences = (old, rules, values = VALUES, more = {}) => {
    const Old = decorate(class Old {}, { it: old });
    const New = decorate(class New {}, { it: rules, on: [Optional(), Attribute('boolean')] }, [Dto()]);
    const passed = (it) => theirs.validateSync(build(Old, { it, ...more })).length === 0;
    return values.filter((it) => passed(it) !== parse(New, { it, ...more }).valid);
  };

  test.each([
    ['IsDefined', [IsDefined()], [Attribute('unknown')]],
    ['IsObject', [IsObject()], [Attribute(recordOf('unknown'))]],
    ['IsNotEmpty', [IsString(), IsNotEmpty()], [Attribute('string'), Length({ minimum: 1 })]],
    ['IsOptional', [IsOptional(), IsString(), MinLength(2)], [Optional(), Nullable(), Attribute('string'), short()]],
    ['Allow', [theirs.Allow()], [Optional(), Nullable(), Attribute('unknown')]],
    ['IsIn', [theirs.IsIn(['a', 5])], [Attribute(oneOf('a', 5))]],
  ])('keeps the meaning of %s', (_, old, rules) => {
    expect(differences(old, rules)).toEqual([]);
  });

  test('names all that @Presence refuses beyond IsNotEmpty', () => {
    expect(differences([IsNotEmpty()], [Attribute('unknown'), Presence()])).toEqual([' ', false, [], {}]);
  });

  test.each([
    [true, []],
    [false, [null, 5]],
  ])('keeps the meaning of a ValidateIf that gives %s, but for the type', (on, refused) => {
    const old = [ValidateIf((record) => record.on), IsString(), MinLength(2)];
    const rules = [Attribute('string', { if: 'on' }), withOptions({ if: 'on' }, short())];
    expect(differences(old, rules, [undefined, null, '', 'a', 'abc', 5], { on })).toEqual(refused);
  });
});
