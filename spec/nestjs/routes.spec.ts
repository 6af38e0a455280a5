import { Body, Controller, createParamDecorator, Get, Param, Post, Query, ValidationPipe } from '@nestjs/common';
import { Type } from 'class-transformer';
import { IsEmail, IsInt } from 'class-validator';
import { Attribute, I18n, parse, Presence, Satisfies } from 'proviso';
import { parseAs, ProvisoModule, unchecked } from 'proviso/nestjs';
import { echoing, HAS_SCHEMAS, PLATFORMS, start } from './application.js';

const i18n = new I18n({ de: { errors: { messages: { blank: 'fehlt' } } } });
let checks = 0;

class Line {
  @Presence() @Satisfies(() => ++checks > 0) @Attribute({ from: 'sku_code' }) sku: string;
  @Presence({ on: 'import' }) origin: string;
}

class Page {
  @Attribute('integer') page = 1;
  @Attribute(['string']) tags: string[];
}

class OldSignup {
  @IsEmail() email: string;
  @IsInt() @Type(() => Number) age: number;
}

const Paging = createParamDecorator((_, context) => ({ page: context.switchToHttp().getRequest().headers['x-page'] }));

@Controller()
class Routes {
  @Post('one') one(@Body() line: Line) {
    return { isLine: line instanceof Line, ...line };
  }
  @Post('many') many(@Body(parseAs([Line])) lines: Line[]) {
    return lines;
  }
  @Post('import') import(@Body(parseAs(Line, { context: 'import' })) line: Line) {
    return line;
  }
  @Post('patch') patch(@Body(parseAs(Line, { partial: true })) line: Line) {
    return line;
  }
  @Post('part') part(@Body('lines', parseAs([Line])) lines: Line[]) {
    return lines;
  }
  @Post('raw') raw(@Body(unchecked) body: object) {
    return parse(Line, body).orThrow();
  }
  @Get('pages') pages(@Query() page: Page) {
    return page;
  }
  @Get('custom') custom(@Paging(parseAs(Page, { coerce: true })) page: Page) {
    return page;
  }
}

@Controller()
class OldRoutes {
  @Post('old/:id') create(@Param('id') id: number, @Body() signup: OldSignup) {
    return { id, isOld: signup instanceof OldSignup, ...signup };
  }
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const boot = (options = {}) => start({ platform, controllers: [Routes], options: { i18n, ...options } });

  it('hands on a good body as an instance, and has nothing to warn of', async () => {
    const { send, warnings } = await boot();
    expect(await send('/one', { sku_code: 'a', admin: true })).toEqual({
      status: 201,
      body: { isLine: true, sku: 'a' },
    });
    expect(warnings).toEqual([]);
  });

  it("answers a bad body in the request's language", async () => {
    const { send } = await boot();
    const { body } = await send('/one', {}, { 'accept-language': 'de' });
    expect(body).toEqual({ statusCode: 400, error: 'Bad Request', message: ['Sku fehlt'] });
  });

  it('reads a query', async () => {
    const { send } = await boot();
    expect((await send('/pages?page=2&tags=a&tags=b')).body).toEqual({ page: 2, tags: ['a', 'b'] });
    expect((await send('/pages?page=two')).status).toBe(400);
  });

  it("parses a list, with the module's options", async () => {
    const { send } = await boot();
    expect((await send('/many', [{ sku_code: 'a' }])).body).toEqual([{ sku: 'a' }]);
    const { body } = await send('/many', [{ sku_code: 'a' }, {}], { 'accept-language': 'de' });
    expect(body.message).toEqual([expect.stringMatching(/2.* sku fehlt/i)]);
  });

  it("takes a parameter's own options", async () => {
    const { send } = await boot();
    expect((await send('/import', { sku_code: 'a' })).body.message).toEqual(["Origin can't be blank"]);
    expect(await send('/patch', {})).toEqual({ status: 201, body: {} });
  });

  it('parses such a parameter once', async () => {
    const { send } = await boot();
    checks = 0;
    expect([(await send('/import', { sku_code: 'a', origin: 'b' })).status, checks]).toEqual([201, 1]);
  });

  it('parses what a custom decorator gives, if asked to', async () => {
    const { send } = await boot();
    expect((await send('/custom', undefined, { 'x-page': '4' })).body).toEqual({ page: 4 });
  });

  it('points into the whole body', async () => {
    const { send } = await boot({ problem: true });
    const response = await send('/part', { lines: [{}] });
    expect(response).toMatchObject({ status: 422, body: { errors: [{ pointer: '/lines/0/sku_code' }] } });
  });

  it("lets an unchecked body in, and answers the handler's own refusal", async () => {
    const { send } = await boot();
    expect((await send('/raw', {})).body.message).toEqual(["Sku can't be blank"]);
  });

  describe('with a fallback', () => {
    const pipe = () => new ValidationPipe({ whitelist: true, transform: true });
    const bootBoth = () => start({ platform, controllers: [Routes, OldRoutes], options: { fallback: pipe() } });

    it('leaves other classes and primitives to it', async () => {
      const { send, warnings } = await bootBoth();
      const { body } = await send('/old/7', { email: 'ada@example.com', age: '36', admin: true });
      expect([body, warnings]).toEqual([{ id: 7, isOld: true, email: 'ada@example.com', age: 36 }, []]);
    });

    it('passes on its refusal', async () => {
      const { send } = await bootBoth();
      const { body } = await send('/old/7', { email: 'ada', age: 3 });
      expect(body).toEqual({ statusCode: 400, error: 'Bad Request', message: ['email must be an email'] });
    });

    it('keeps declared classes from it', async () => {
      const { send } = await bootBoth();
      expect((await send('/one', { sku_code: 'a' })).body).toEqual({ isLine: true, sku: 'a' });
      expect((await send('/import', { sku_code: 'a', origin: 'b' })).body).toEqual({ sku: 'a', origin: 'b' });
    });
  });
});

it('gives advice that fits the version of Nest', async () => {
  const { send, warnings, errors } = await start({ controllers: [echoing(Array)] });
  const advice = HAS_SCHEMAS ? '@Body({ schema: schemaOf([Class]) })' : '@Body(parseAs([Class]))';
  expect((await send('/', [])).status).toBe(500);
  expect([...warnings, ...errors]).toEqual([expect.stringContaining(advice), expect.stringContaining(advice)]);
});

it('refuses misuse where it is written', () => {
  expect(() => ProvisoModule.forRoot({ fallback: ValidationPipe as never })).toThrow(/"fallback" must be a pipe/);
  expect(() => parseAs(undefined)).toThrow(/^parseAs: give a class/);
  expect(() => parseAs(Line, { groups: [] } as never)).toThrow(/^parseAs: unknown option "groups"/);
});
