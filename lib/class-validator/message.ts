import type { ValidationArguments } from 'class-validator';
import { areEqual } from './lists.js';
import { isArray, isFunction, isPlainObject, isRegExp, isString, NONE } from '../support/objects.js';
import { quirks } from './quirks.js';

const show = (constraint: unknown): string =>
  isArray(constraint)
    ? constraint.join(', ')
    : `${typeof constraint === 'symbol' ? constraint.description : constraint}`;

const isShown = (value: unknown): boolean =>
  isString(value) || ((typeof value === 'number' || typeof value === 'boolean') && quirks().showsAnyScalar);

/** Unlike a date or a list, which can be changed in place. */
const showsAlwaysAlike = (value: unknown): boolean =>
  typeof value !== 'object' || isRegExp(value) || (isPlainObject(value) && !Object.hasOwn(value, 'toString'));

function areAlike(one: readonly unknown[], other: readonly unknown[]): boolean {
  for (let index = 0; index < one.length; index++) {
    const left = one[index];
    const right = other[index];
    if (left !== right && !(isArray(left) && isArray(right) && areEqual(left, right))) return false;
  }
  return one.length === other.length;
}

/** A message that did not show the value, and all that it was made from. */
interface Filled {
  readonly template: string;
  /** A copy, with copies of its lists. */
  readonly constraints: readonly unknown[];
  readonly property: string;
  readonly targetName: string;
  readonly text: string;
}

/** Words the errors of one decorator. Most get the same text each time, so it remembers the last. */
export class Wording {
  private last: Filled | undefined = undefined;

  /**
   * Fills in `$constraint1`, `$value`, `$property` and `$target`. As in class-validator, they are replaced one after
   * the other, `$&` in a replacement is a pattern, and a message that is neither text nor a function gives undefined.
   */
  fill(message: unknown, args: ValidationArguments): string {
    const template = (isFunction(message) ? message(args) : isString(message) ? message : undefined) as string;
    if (!template) return template;
    const { property, targetName, value } = args;
    const constraints = isArray(args.constraints) ? args.constraints : NONE;
    const { last } = this;
    const isSame = last?.template === template && last.property === property && last.targetName === targetName;
    if (isSame && areAlike(last.constraints, constraints)) return last.text;

    let text = template;
    constraints.forEach((each, index) => (text = text.replaceAll(`$constraint${index + 1}`, show(each))));
    const asksForValue = text.includes('$value');
    if (asksForValue && isShown(value)) text = text.replaceAll('$value', value);
    text = text.replaceAll('$property', property).replaceAll('$target', targetName);
    if (!asksForValue && constraints.flat().every(showsAlwaysAlike)) {
      const copy = constraints.map((each) => (isArray(each) ? each.slice() : each));
      this.last = { template, constraints: copy, property, targetName, text };
    }
    return text;
  }
}
