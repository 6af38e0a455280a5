import { Injectable, Scope } from '@nestjs/common';
import { Attribute, decorate, Dto, Each, EachValidator, ValidatesWith, type Run } from 'proviso';
import { echoing, start, type Setup } from './application.js';

@Injectable()
class Blocklist {
  names = ['root'];
}

/** Without a decorator, the compiler records nothing about its constructor. */
class Unmarked extends EachValidator {
  constructor(private readonly blocklist: Blocklist) {
    super();
  }

  validateEach(_: object, attribute: string, name: unknown, { errors }: Run) {
    if (this.blocklist.names.includes(name as string)) errors.add(attribute, 'exclusion');
  }
}

@Injectable()
class Allowed extends Unmarked {
  constructor(blocklist: Blocklist) {
    super(blocklist);
  }
}

class Plain extends EachValidator {
  validateEach() {}
}

const boot = (rule, setup: Setup = {}, onClass = [Dto()]) =>
  start({
    controllers: [echoing(decorate(class Signup {}, { name: [Attribute('unknown'), rule] }, onClass))],
    ...setup,
  });

describe('a validator class at start-up', () => {
  it.each([
    ['no module provides', ValidatesWith(Allowed)],
    ['has no decorator', ValidatesWith(Unmarked)],
    ['stands in an @Each', Each(ValidatesWith(Allowed))],
  ])('stops the application where it has dependencies and %s', async (_, rule) => {
    await expect(boot(rule)).rejects.toThrow(/^Signup\.name: \w+: it has dependencies\. Add it to the "providers"/);
  });

  it('stops the application where it is request-scoped', async () => {
    const providers = [Blocklist, { provide: Allowed, useClass: Allowed, scope: Scope.REQUEST }];
    await expect(boot(ValidatesWith(Allowed), { providers })).rejects.toThrow('cannot be request-scoped');
  });

  it('is a warning on a class without @Dto', async () => {
    expect((await boot(ValidatesWith(Allowed), {}, [])).warnings).toEqual([expect.stringContaining('"providers"')]);
  });

  it.each<[string, Setup]>([
    ['a module provides it', { providers: [Blocklist, Allowed] }],
    ['resolve builds it', { options: { resolve: () => new Allowed(new Blocklist()) } }],
  ])('passes where %s', async (_, setup) => {
    const { send, warnings } = await boot(ValidatesWith(Allowed), setup);
    expect([(await send('/', { name: 'root' })).body.message, warnings]).toEqual([['Name is reserved'], []]);
  });

  it('passes where it needs nothing', async () => {
    expect((await boot(ValidatesWith(Plain))).warnings).toEqual([]);
  });
});
