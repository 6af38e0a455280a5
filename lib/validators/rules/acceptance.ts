import { failure } from '../../errors/failure.js';
import { toList, type OneOrMany } from '../../support/objects.js';
import { ANYTHING } from '../../support/options.js';
import { ruleFrom } from '../define-rule.js';
import { memberTest, surelyAmong } from './membership.js';

/** Options of `@Acceptance`. */
export interface AcceptanceOptions {
  /** What counts as accepted; `'1'` and `true` by default. */
  readonly accept?: OneOrMany<string | number | boolean>;
}

const NOT_ACCEPTED = failure('accepted');

/** For a box that must be ticked. Nil passes unless `allowNil` is `false`. Code `accepted`. */
export const Acceptance = ruleFrom<AcceptanceOptions>({
  kind: 'acceptance',
  options: { accept: ANYTHING },
  defaults: { allowNil: true, accept: ['1', true] },
  checkOptions: ({ accept }) =>
    toList(accept).length === 0 && '"accept" is empty, so nothing could pass. Give a value.',
  surely: ({ accept }) => surelyAmong(toList(accept)),
  check({ accept }) {
    const isAccepted = memberTest(toList(accept))!;
    return (value) => (isAccepted(value) ? undefined : NOT_ACCEPTED);
  },
});
