import { toList } from '../support/objects.js';
import { oneOf, oneOrMany, type OptionType } from '../support/options.js';

/** An empty list would refuse every value. */
export function oneOrMore(type: OptionType): OptionType {
  const [expected, accepts] = oneOrMany(type);
  return [`${expected} that is not empty`, (value) => accepts(value) && toList(value).length > 0];
}

export const someOf = (allowed: readonly unknown[]): OptionType => oneOrMore(oneOf(...allowed));
