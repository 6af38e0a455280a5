import { Body, Controller, ParseArrayPipe, Post, UsePipes, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import { IsEmail, IsOptional, MinLength, ValidateNested } from 'class-validator';
import { Attribute, Comparison, Label, Nested, Presence, ref, Uniqueness } from 'proviso';
import { parseAs } from 'proviso/nestjs';
import { OmitOf, PartialOf } from 'proviso/schema';
import { echoing, start, type Setup } from './application.js';

const { ApiProperty } = swagger;

class Address {
  @Presence() city: string;
  @Attribute('string') zip: string;
}

class OldContact {
  @IsEmail() email: string;
}

const warningsOf = async (Class, setup: Setup = {}) =>
  (await start({ controllers: [echoing(Class)], ...setup })).warnings;
const one = (pattern: RegExp) => [expect.stringMatching(pattern)];
const withFallback = () => ({ options: { fallback: new ValidationPipe() } });

describe.each([
  ['@nestjs/mapped-types', mapped],
  ['@nestjs/swagger', swagger as unknown as typeof mapped],
])('a mapped type from %s', (_, { PartialType, PickType, OmitType, IntersectionType }) => {
  it('is named with the attributes that it loses', async () => {
    class Move extends PartialType(Address) {
      @Presence() reason: string;
    }
    expect(await warningsOf(Move)).toEqual(one(/^Move\.city, zip: .*Extend PartialOf\(Address\)/));
  });

  it('is named where a fallback would take it for its own', async () => {
    class Move extends PartialType(Address) {}
    expect(await warningsOf(Move, withFallback())).toEqual(one(/^Move\.city, zip: /));
  });

  it('is followed through other mapped types', async () => {
    class Mixed extends IntersectionType(OldContact, PartialType(OmitType(Address, ['zip']))) {}
    expect(await warningsOf(Mixed, withFallback())).toEqual(one(/^Mixed\.city: /));
  });

  it('passes where the class declares all that it has picked', async () => {
    class Town extends PickType(Address, ['city']) {
      @Presence() override city: string = '';
    }
    expect(await warningsOf(Town)).toEqual([]);
  });

  it("passes where it maps class-validator's classes", async () => {
    class Change extends PartialType(OldContact) {}
    expect(await warningsOf(Change, withFallback())).toEqual([]);
  });
});

describe('a property that only another library knows', () => {
  it("is named if it has class-validator's decorators", async () => {
    class Signup extends OldContact {
      @Presence() name: string;
    }
    expect(await warningsOf(Signup)).toEqual(
      one(/^Signup\.email: only class-validator knows it.*@Attribute\(\)[^\n]*$/),
    );
  });

  it('is named if it has @ApiProperty, in a nested class too', async () => {
    class Profile {
      @Presence() name: string;
      @ApiProperty() @Label('About') bio: string;
    }
    class Signup {
      @Nested(() => [Profile]) profiles: Profile[];
    }
    expect(await warningsOf(Signup)).toEqual(one(/^Profile\.bio: only @ApiProperty knows it/));
  });

  it('passes where input is not meant to set it', async () => {
    class Account {
      @Presence() name: string;
      @ApiProperty() @Presence() role: string;
      @ApiProperty({ readOnly: true }) id: number;
      @ApiProperty() @Attribute({ input: false }) owner: string;
      @ApiProperty() get initial(): string {
        return this.name[0];
      }
    }
    expect(await warningsOf(OmitOf(Account, ['role']))).toEqual([]);
  });

  it('gets one warning with the rest of its class, however many routes and requests there are', async () => {
    class Signup {
      @Presence() name: string;
      @ApiProperty() bio: string;
      @IsOptional() nick: string;
    }
    const { send, warnings } = await start({ controllers: [echoing(Signup), echoing(Signup)] });
    expect((await send('/', { name: 'Ada' })).status).toBe(201);
    expect(warnings).toEqual(one(/^Signup\.bio: .*\nSignup\.nick: .*$/));
  });
});

describe("class-validator's checks beside rules", () => {
  class Signup {
    @Presence() @MinLength(3) name: string;
  }

  it('are named, as they do not run', async () => {
    expect(await warningsOf(Signup, withFallback())).toEqual(
      one(/^Signup\.name: class-validator's decorators do not run/),
    );
  });

  it('still run in a global ValidationPipe', async () => {
    const prepare = (app) => app.useGlobalPipes(new ValidationPipe({ whitelist: true }));
    const { send, warnings } = await start({ controllers: [echoing(Signup)], prepare });
    expect([(await send('/', { name: 'A' })).status, warnings]).toEqual([400, []]);
  });
});

describe("class-transformer's decorators", () => {
  class Signup {
    @Presence() @Transform(({ value }) => value.trim()) name: string;
  }

  it('are named without classTransformer', async () => {
    expect(await warningsOf(Signup)).toEqual(one(/^Signup\.name: its @Transform does not run.*"classTransformer"/));
  });

  it.each([true, false])('pass with classTransformer: %s', async (classTransformer) => {
    expect(await warningsOf(Signup, { options: { classTransformer } })).toEqual([]);
  });

  it('are named on a nested record, and where they rename a key', async () => {
    class Order {
      @Nested(() => Address) @Transform(({ value }) => JSON.parse(value)) address: Address;
      @Presence() @Expose({ name: 'order_no' }) number: string;
    }
    expect(await warningsOf(Order)).toEqual(one(/^Order\.address: its @Transform.*\nOrder\.number: its @Expose/));
  });

  it("pass where they are for output, or are @Nested's own", async () => {
    class Order {
      @Nested(() => Address) address: Address;
      @Presence() @Transform(() => '***', { toPlainOnly: true }) card: string;
    }
    expect(await warningsOf(PartialOf(Order))).toEqual([]);
  });
});

describe('a ValidationPipe with whitelist', () => {
  const pipe = (more = {}) => new ValidationPipe({ whitelist: true, ...more });
  class Whitelist extends ValidationPipe {
    constructor() {
      super({ whitelist: true });
    }
  }
  @Controller()
  @UsePipes(Whitelist)
  class Guarded {
    @Post() create(@Body() address: Address) {
      return address;
    }
  }

  it.each<[string, Setup]>([
    ['after ours', { prepare: (app) => app.useGlobalPipes(pipe({ forbidNonWhitelisted: true })) }],
    ['before ours', { providers: [{ provide: APP_PIPE, useValue: pipe({ transform: true }) }] }],
    ['on the controller', { controllers: [Guarded] }],
    ['on the parameter', { controllers: [echoing(Address, pipe())] }],
  ])('leaves a declared class whole, %s', async (_, setup) => {
    const { send, warnings } = await start({ controllers: [echoing(Address)], ...setup });
    expect([(await send('/', { city: 'Graz', admin: true })).body, warnings]).toEqual([{ city: 'Graz' }, []]);
  });

  it('still does its work on other classes', async () => {
    const prepare = (app) => app.useGlobalPipes(pipe());
    const { send } = await start({ controllers: [echoing(OldContact)], options: { allowUntyped: true }, prepare });
    expect((await send('/', { email: 'ada@example.com', admin: true })).body).toEqual({ email: 'ada@example.com' });
  });

  it('is named where it has checks to run, and would remove the rest', async () => {
    class Signup {
      @Presence() @MinLength(3) name: string;
      @Presence() city: string;
    }
    const prepare = (app) => app.useGlobalPipes(pipe());
    expect(await warningsOf(Signup, { prepare })).toEqual(
      one(/^Signup\.city: a ValidationPipe with whitelist removes it/),
    );
  });
});

describe('a ValidationPipe with transform', () => {
  const prepare = (app) => app.useGlobalPipes(new ValidationPipe({ transform: true }));
  class Settings {
    @Attribute('string') theme = 'light';
    @Attribute('string') name: string;
  }

  it.each([echoing(PartialOf(Settings)), echoing(Settings, parseAs(Settings, { partial: true }))])(
    'does not put the defaults back into a patch %#',
    async (controller) => {
      const { send } = await start({ controllers: [controller], prepare });
      expect((await send('/', { name: 'Ada' })).body).toEqual({ name: 'Ada' });
    },
  );

  it('still runs a @Transform', async () => {
    class Signup {
      @Presence() @Transform(({ value }) => value.trim()) name: string;
    }
    const { send, warnings } = await start({ controllers: [echoing(PartialOf(Signup))], prepare });
    expect([(await send('/', { name: ' Ada ' })).body, warnings]).toEqual([{ name: 'Ada' }, []]);
  });
});

describe('a declared class that proviso never gets', () => {
  it("is named inside a fallback's class", async () => {
    class OldOrder {
      @ValidateNested({ each: true }) @Type(() => Address) addresses: Address[];
    }
    expect(await warningsOf(OldOrder, withFallback())).toEqual(
      one(/^OldOrder\.addresses: the rules of Address do not run/),
    );
  });

  it('is named in a ParseArrayPipe', async () => {
    const controllers = [echoing(Array, new ParseArrayPipe({ items: Address }))];
    expect(await warningsOf(Array, { ...withFallback(), controllers })).toEqual(one(/Use parseAs\(\[Address\]\)/));
  });
});

describe('a mistake that would fail the first request', () => {
  class Untyped {
    @Presence() tags: string[];
  }
  class Bare {}
  class Holder {
    @Nested(() => Bare) bare: Bare;
  }
  class Thrower {
    @Nested((): typeof Address => {
      throw new Error('Not loaded');
    })
    address: Address;
  }
  class Storeless {
    @Uniqueness() email: string;
  }

  class Guarded {
    @Presence({ unless: 'isGest' as never }) name: string;
  }
  class Compared {
    @Comparison({ otherThan: ref('nmae') as never }) nick: string;
  }

  it('is not found in a guard that names a getter, a plain field or an attribute', async () => {
    class Signup {
      isNew = true;
      @Presence({ if: ['isNew', 'isOld', 'nick'] }) name: string;
      @Attribute('string') nick: string;
      get isOld() {
        return !this.isNew;
      }
    }
    expect(await warningsOf(Signup)).toEqual([]);
  });

  it.each([
    [Guarded, /^Guarded\.name: "isGest" is no member of Guarded/],
    [Compared, /^Compared\.nick: "nmae" is no member/],
    [Untyped, /Untyped\.tags: parse needs its type/],
    [Holder, /^Bare: the class has no declarations/],
    [Thrower, /^Thrower: Error: Not loaded/],
    [Storeless, /^Storeless\.email: @Uniqueness has nowhere to look/],
    [Bare, /^Echo\.create: Bare has no declarations/],
    [Object, /^Echo\.create: the class of the body is unknown/],
  ])('is named at start-up %#', async (Class, pattern) => {
    expect(await warningsOf(Class)).toEqual(one(pattern));
  });
});
