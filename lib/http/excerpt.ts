import type { Errors } from '../errors/errors.js';
import type { ModelErrorJson } from '../errors/model-error.js';

/** As many of a refusal's errors as it is reasonable to send. */
export interface Excerpt {
  readonly errors: ModelErrorJson[];
  /** Set where there are more. */
  readonly truncated?: true;
}

/** Each error repeats the keys that lead to it, and may quote other input, so a small request could draw a huge answer. */
const MAX_CHARACTERS = 100_000;

const lengthOf = ({ path, message, fullMessage, details }: ModelErrorJson): number =>
  path.join('/').length + message.length + fullMessage.length + JSON.stringify(details).length;

/** The first error is always among them. */
export function excerptOf(all: Errors): Excerpt {
  const errors: ModelErrorJson[] = [];
  let characters = 0;
  for (const error of all) {
    if (characters > MAX_CHARACTERS) break;
    const json = error.toJSON();
    characters += lengthOf(json);
    errors.push(json);
  }
  return all.truncated || errors.length < all.size ? { errors, truncated: true } : { errors };
}
