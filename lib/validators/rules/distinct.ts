import { namedCaller } from '../../callbacks/caller.js';
import { failure } from '../../errors/failure.js';
import { NOT_A_LIST } from '../../errors/input-failures.js';
import { infoOfInstance } from '../../errors/locate.js';
import { RULE_MESSAGES } from '../../messages/english.js';
import { addEnglish } from '../../messages/language.js';
import { elementPlace } from '../../messages/place.js';
import type { Handler } from '../../metadata/decorator-types.js';
import { isNil } from '../../support/blank.js';
import { elementsOf } from '../../support/collections.js';
import { toDecimal } from '../../support/decimal.js';
import { isThenable } from '../../support/maybe-async.js';
import { misuse } from '../../support/misuse.js';
import { isFunction, isString, type Fields } from '../../support/objects.js';
import { NAME } from '../../support/options.js';
import { ValueSet } from '../../support/value-set.js';
import { ruleFrom } from '../define-rule.js';

addEnglish(RULE_MESSAGES);

/** Options of `@Distinct`. */
export interface DistinctOptions {
  /** What elements must differ in: an attribute of theirs, or what a function gives. One that gives nil is left alone. */
  readonly by?: string | Handler<[element: never]>;
}

const DUPLICATE = /* @__PURE__ */ failure('duplicate');

/** A misspelt name would find nothing to compare, and pass. */
function readerOf(name: string, where: string): (element: unknown) => unknown {
  return (element) => {
    const info = infoOfInstance(element);
    return info ? namedCaller(name, info, where)(element as object) : (element as Fields)[name];
  };
}

/** No element of a collection may equal an earlier one. Nil passes. Code `duplicate`, on the later element. */
export const Distinct = /* @__PURE__ */ ruleFrom<DistinctOptions>({
  kind: 'distinct',
  options: { by: ["an attribute's name or a function", (value) => NAME[1](value) || isFunction(value)] },
  check({ by }, { where, elementType }) {
    const read = isString(by) ? readerOf(by, where) : (by as Handler<[element: unknown]> | undefined);
    // A decimal is text, but '1.50' repeats '1.5' all the same.
    const keyOf = read ?? (elementType === 'decimal' ? toDecimal : (element: unknown) => element);
    return (value) => {
      if (isNil(value)) return undefined;
      const elements = elementsOf(value);
      if (!elements) return NOT_A_LIST;
      const seen = new ValueSet();
      const failures = elements.values.flatMap((element, index) => {
        const key = isNil(element) ? null : keyOf(element);
        if (isThenable(key)) misuse(where, '"by" must be synchronous.');
        if ((read && isNil(key)) || seen.add(key)) return [];
        return { ...DUPLICATE, below: elementPlace(elements.keys?.[index] ?? index) };
      });
      return failures.length > 0 ? failures : undefined;
    };
  },
});
