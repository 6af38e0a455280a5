import type { ClassInfo } from '../metadata/class-info.js';
import { isArray, isSet, NONE } from '../support/objects.js';
import { rulesOf } from '../validators/rule.js';
import type { Surely } from '../validators/surely.js';

/** What an attribute's `@Inclusion` allows, as far as that is known before a run. Undefined if it has none. */
export function offeredFor(info: ClassInfo, name: string): Surely['among'] {
  const { options } =
    rulesOf(info)
      .filter(({ attribute }) => attribute === name)
      .flatMap((rule) => rule.inner ?? rule)
      .find(({ validator }) => validator.kind === 'inclusion')?.validator ?? {};
  const list = options?.in ?? options?.within;
  return isArray(list) || isSet(list) ? list : options && NONE;
}
