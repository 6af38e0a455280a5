import { PartialType, PickType } from '@nestjs/mapped-types';
import * as theirs from 'class-validator';
import { IsEmail, IsIn, IsInt, IsString, Min, MinDate } from 'class-validator';
import { useContainer, Validate, ValidatorConstraint } from 'class-validator';
import { getMetadataStorage, validate, validateOrReject, validateSync } from 'proviso/class-validator';
import { build } from '../helpers/index.js';
import { keysOf } from './helpers.js';

afterEach(() => {
  useContainer(undefined);
  jest.restoreAllMocks();
});

test("the errors are instances of class-validator's own class", async () => {
  class User {
    @IsString() name;
  }
  await expect(validateOrReject(new User())).rejects.toEqual([expect.any(theirs.ValidationError)]);
});

test('the storage is searched once for a class', () => {
  class User {
    @IsString() name = 'Ann';
  }
  const search = jest.spyOn(theirs.getMetadataStorage(), 'getTargetValidationMetadatas');
  validateSync(new User());
  validateSync(new User(), { whitelist: true });
  getMetadataStorage().getTargetValidationMetadatas(User, undefined, false, false);
  expect(search).toHaveBeenCalledTimes(1);
});

test('a list of groups that is changed between calls is read anew', () => {
  class User {
    @IsString({ groups: ['a'] }) name;
    @IsInt({ groups: ['b'] }) age;
  }
  const groups = ['a'];
  validateSync(new User(), { groups });
  groups[0] = 'b';
  expect(keysOf(validateSync(new User(), { groups }))).toEqual(['age:isInt']);
});

test('a message follows a list or a date that is changed between calls', () => {
  const [roles, start] = [['admin'], new Date(0)];
  class User {
    @IsIn(roles) role;
    @MinDate(start) since;
  }
  validateSync(new User());
  roles.push('editor');
  start.setUTCFullYear(2000);
  expect(validateSync(new User())).toEqual(theirs.validateSync(new User()));
});

describe('what is declared after the first call', () => {
  test('holds on the class', () => {
    class User {
      @IsInt() age = 1;
    }
    validateSync(new User());
    Min(18)(User.prototype, 'age');
    expect(keysOf(validateSync(new User()))).toEqual(['age:min']);
  });

  test('holds on a parent that had nothing', () => {
    class Person {}
    class User extends Person {
      @IsInt() age = 1;
    }
    validateSync(new User());
    IsString()(Person.prototype, 'name');
    expect(keysOf(validateSync(new User()))).toEqual(['name:isString']);
  });

  test('holds for a constraint class', () => {
    class Never {
      validate = () => false;
    }
    class User {
      @Validate(Never) name;
    }
    validateSync(new User());
    ValidatorConstraint({ name: 'never' })(Never);
    expect(keysOf(validateSync(new User()))).toEqual(['name:never']);
  });
});

describe('useContainer', () => {
  // The name of the classes that class-validator makes for its built-in decorators.
  @ValidatorConstraint({ name: 'free' })
  class CustomConstraint {
    constructor(private readonly taken = []) {}
    validate(name) {
      return !this.taken.includes(name);
    }
    defaultMessage() {
      return 'taken';
    }
  }
  class User {
    @IsString() @Validate(CustomConstraint) name = 'root';
  }
  const provide = (make) =>
    useContainer({ get: (Class) => (Class === CustomConstraint ? make() : undefined) }, { fallback: true });

  test('holds even when it is called after the first run', async () => {
    expect(await validate(new User())).toEqual([]);
    provide(() => new CustomConstraint(['root']));
    expect(keysOf(await validate(new User()))).toEqual(['name:free']);
  });

  test('is asked at each use, so a constraint may be transient', () => {
    const make = jest.fn(() => new CustomConstraint());
    provide(make);
    validateSync(new User());
    validateSync(new User());
    expect(make).toHaveBeenCalledTimes(2);
  });
});

test("Nest's mapped types get class-validator's answers", () => {
  class User {
    @IsEmail() email;
    @IsInt() age;
  }
  class Patch extends PartialType(PickType(User, ['email'])) {}
  const options = { whitelist: true, forbidNonWhitelisted: true };
  const patch = build(Patch, { email: 'nope', age: 1 });
  expect(keysOf(validateSync(patch, options))).toEqual(['age:whitelistValidation', 'email:isEmail']);
  expect(validateSync(patch, options)).toEqual(theirs.validateSync(patch, options));
});
