import { failure, INVALID } from '../../errors/failure.js';
import { ruleFrom } from '../define-rule.js';
import {
  checkListOptions,
  elementsToJudge,
  LIST_OPTIONS,
  memberTest,
  surelyAmong,
  type ListOptions,
} from './membership.js';

const NOT_INCLUDED = failure('inclusion');

/** The value, or every element of an array, must be in the list or range. Code `inclusion`. */
export const Inclusion = ruleFrom<ListOptions>({
  kind: 'inclusion',
  options: LIST_OPTIONS,
  checkOptions: checkListOptions,
  surely: (options, context) => surelyAmong(options.in ?? options.within, context),
  check(options, context) {
    const isMember = memberTest(options.in ?? options.within, context);
    if (!isMember) return () => INVALID;
    const areMembers = (value: unknown) => elementsToJudge(value).findIndex((element) => !isMember(element)) < 0;
    return (value) => ((typeof value === 'object' ? areMembers(value) : isMember(value)) ? undefined : NOT_INCLUDED);
  },
});
