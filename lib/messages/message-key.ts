import { misuse } from '../support/misuse.js';
import { NAME } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { TRANSLATION_KEY, type Message } from './draft.js';

/**
 * A `message` that names a key in the catalogues, which is looked up as a code is. The error keeps its code, whose wording
 * serves where no catalogue has the key.
 * @example Presence({ message: messageKey('needed_for_delivery') })
 */
export function messageKey(key: string, ...surplus: []): Message {
  refuseSurplus('messageKey', surplus);
  if (!NAME[1](key)) misuse('messageKey', 'give the name of a key, as a string.');
  const message = () =>
    misuse(`messageKey('${key}')`, 'give it as a "message" itself. It has no text until it is looked up.');
  return Object.assign(message, { [TRANSLATION_KEY]: key });
}
