import type { AnyContext, Decorator, Given, RecordAt } from '../metadata/decorator-types.js';
import { createDecorator, declareWith } from '../metadata/decorator.js';
import { misuse } from '../support/misuse.js';
import { checkOptions } from '../support/options.js';
import { COMMON_OPTIONS, type CommonOptions } from './common-options.js';

/**
 * Shares common options among rules and callbacks. A decorator's own option replaces the shared one.
 * @example \@withOptions({ if: 'isAdmin' }, Presence(), Length({ minimum: 10 }))
 */
export function withOptions<Target = unknown, Context extends AnyContext = AnyContext, Name extends string = never>(
  options: CommonOptions<RecordAt<Target, Context>, Name>,
  ...decorators: Decorator<Given<Target>, Given<Context>>[]
): Decorator<Target, Context> {
  return createDecorator(
    '@withOptions',
    (use) => {
      const shared = checkOptions(use.where, options, COMMON_OPTIONS);
      if (decorators.length === 0) misuse(use.where, 'give the decorators that share the options after them.');
      return decorators.flatMap((decorator) => declareWith(decorator, use, shared));
    },
    true,
  );
}
