import { ValidationPipe } from '@nestjs/common';
import { Type } from 'class-transformer';
import { IsEmail, IsString, ValidateNested } from 'class-validator';
import { Attribute, Dto, Nested, Presence } from 'proviso';
import * as validatorPackage from 'proviso/class-validator';
import { echoing, start } from './application.js';

class Signup {
  @IsEmail() email: string;
  @Presence() name: string;
}

@Dto({ keys: 'snake_case' })
class Address {
  @Attribute('string') zipCode: string;
}

const boot = (Class, options = {}) =>
  start({
    controllers: [echoing(Class)],
    options: { fallback: new ValidationPipe({ whitelist: true, validatorPackage, ...options }) },
  });

describe('a fallback that uses proviso/class-validator', () => {
  it.each([{}, { groups: ['create'], always: true, forbidUnknownValues: true, forbidNonWhitelisted: true }])(
    "gets a class with both libraries' decorators, under %j",
    async (options) => {
      const { send, warnings } = await boot(Signup, options);
      const { message } = (await send('/', { email: 'ada' })).body;
      expect([message, warnings]).toEqual([['email must be an email', "Name can't be blank"], []]);
    },
  );

  it('keeps what either library declares', async () => {
    const signup = { email: 'ada@example.com', name: 'Ada' };
    expect((await (await boot(Signup)).send('/', { ...signup, admin: true })).body).toEqual(signup);
  });

  it("does not get a class with proviso's decorators alone", async () => {
    expect((await (await boot(Address)).send('/', { zip_code: '8010' })).body).toEqual({ zipCode: '8010' });
  });

  it('runs the rules of a class under @ValidateNested, without a warning', async () => {
    class Team {
      @ValidateNested() @Type(() => Signup) lead: Signup;
    }
    const { send, warnings } = await boot(Team);
    const { message } = (await send('/', { lead: { email: 'ada@example.com' } })).body;
    expect([message, warnings]).toEqual([["lead.Name can't be blank"], []]);
  });

  it('is said not to read a renamed key', async () => {
    class Parcel {
      @IsString() label: string;
      @Nested(() => Address) address: Address;
    }
    await expect(boot(Parcel)).rejects.toThrow(/^Address\.zipCode: the fallback .* does not read "zip_code"/);
  });

  it("is said not to take class-validator's class under @Nested", async () => {
    class Team {
      @IsString() label: string;
      @Nested(() => Signup) lead: Signup;
    }
    expect((await boot(Team)).warnings).toEqual([expect.stringMatching(/^Team\.lead: .*Use @ValidateNested/)]);
  });

  it('fails loudly once a later pipe has put class-validator back', async () => {
    const { send, errors } = await boot(Signup);
    new ValidationPipe();
    expect((await send('/', { email: 'ada@example.com' })).status).toBe(500);
    expect(errors).toEqual([expect.stringContaining('Give it the same "validatorPackage"')]);
  });
});
