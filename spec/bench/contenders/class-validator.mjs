import 'reflect-metadata';
import { plainToInstance, Type } from 'class-transformer';
import {
  IsArray,
  IsBoolean,
  IsIn,
  IsInt,
  IsNumber,
  IsString,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { EMAIL, ROLES, SKU } from '../inputs.mjs';

export function decorate(Class, members) {
  for (const [name, decorators] of Object.entries(members)) Reflect.decorate(decorators, Class.prototype, name);
  return Class;
}

export const signupRules = () => ({
  name: [IsString(), Length(2, 30)],
  password: [IsString(), Length(8, 72)],
  email: [Matches(EMAIL)],
  role: [IsIn(ROLES)],
  age: [IsInt(), Min(18), Max(120)],
  newsletter: [IsBoolean()],
  score: [IsNumber()],
});

export const Signup = decorate(class {}, signupRules());
const Line = decorate(class {}, { sku: [Matches(SKU)], quantity: [IsInt(), Min(1)], price: [IsNumber(), Min(0)] });
export const Order = decorate(class {}, {
  ...signupRules(),
  lines: [IsArray(), ValidateNested({ each: true }), Type(() => Line)],
});

const isValid = (record) => validateSync(record).length === 0;

export default {
  'parse flat': { run: (input) => isValid(plainToInstance(Signup, input)) },
  'parse nested': { run: (input) => isValid(plainToInstance(Order, input)) },
  'check flat': { prepare: (input) => plainToInstance(Signup, input), run: isValid },
  'check nested': { prepare: (input) => plainToInstance(Order, input), run: isValid },
  reject: {
    run: (input) =>
      validateSync(plainToInstance(Signup, input)).flatMap(({ constraints }) => Object.values(constraints)),
  },
};
