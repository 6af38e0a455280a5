import { failure, INVALID } from '../../errors/failure.js';
import { ruleFrom } from '../define-rule.js';
import { checkListOptions, elementsToJudge, LIST_OPTIONS, memberTest, type ListOptions } from './membership.js';

const RESERVED = failure('exclusion');

/** Neither the value nor any element of an array may be in the list or range. Code `exclusion`. */
export const Exclusion = ruleFrom<ListOptions>({
  kind: 'exclusion',
  options: LIST_OPTIONS,
  checkOptions: checkListOptions,
  check(options, context) {
    const isMember = memberTest(options.in ?? options.within, context);
    if (!isMember) return () => INVALID;
    return (value) =>
      (typeof value === 'object' ? elementsToJudge(value).some(isMember) : isMember(value)) ? RESERVED : undefined;
  },
});
