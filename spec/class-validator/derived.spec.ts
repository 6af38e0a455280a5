import { OmitType, PartialType } from '@nestjs/mapped-types';
import { IsInt, IsString } from 'class-validator';
import { Length, Presence } from 'proviso';
import { validateSync } from 'proviso/class-validator';
import { OmitOf, PartialOf, PickOf } from 'proviso/schema';
import { build } from '../helpers/index.js';
import { keysOf } from './helpers.js';

class User {
  @IsString() @Length({ minimum: 2 }) name;
  @IsInt() age;
}

describe('PartialOf', () => {
  class Patch extends PartialOf(User) {}

  test("skips both libraries' rules for what was not sent", () => {
    expect(validateSync(new Patch())).toEqual([]);
  });

  test('checks what was sent', () => {
    expect(keysOf(validateSync(build(Patch, { name: 'a', age: null })))).toEqual(['age:isInt', 'name:too_short']);
  });

  test('leaves what the subclass adds required', () => {
    class Versioned extends PartialOf(User) {
      @IsInt() version;
    }
    expect(keysOf(validateSync(new Versioned()))).toEqual(['version:isInt']);
  });
});

test.each([PickOf, OmitOf])("%p is refused on a class with class-validator's decorators", (derive) => {
  expect(() => validateSync(new (derive(User, ['name']))())).toThrow(/do not see class-validator's decorators/);
});

describe("Nest's mapped type of a class with proviso's rules", () => {
  let warn;
  beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation()));
  afterEach(() => warn.mockRestore());

  test('gets one warning that names them', () => {
    class Patch extends PartialType(User) {}
    validateSync(new Patch());
    validateSync(new Patch(), { groups: ['other'] });
    validateSync(new Patch(), { always: true });
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/^Patch is a mapped type of User, whose proviso decorators on name it does not get\./)],
    ]);
  });

  test('gets none where it leaves those properties out', () => {
    class Anonymous extends OmitType(User, ['name']) {}
    validateSync(new Anonymous());
    expect(warn).not.toHaveBeenCalled();
  });

  test('gets none where it declares rules of its own on them', () => {
    class Patch extends PartialType(User) {
      @Presence() declare name;
    }
    validateSync(new Patch());
    expect(warn).not.toHaveBeenCalled();
  });
});
