import type { Declaration, Heritage } from '../metadata/declaration.js';
import type { Decorator } from '../metadata/decorator-types.js';
import { createDecorator, requireClass } from '../metadata/decorator.js';
import type { OneOrMany } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import type { QueueEdit } from './chain.js';
import { checkEventNames } from './events.js';
import { RUNNER } from './in-runs.js';
import type { CallbackDeclaration } from './runner.js';

/**
 * Drops all the callbacks of an event that a class has inherited. Its own stay, and so do observers.
 * @example \@ClearCallbacks('save') class Import extends Post {}
 */
export function ClearCallbacks(events: OneOrMany<string>, ...surplus: []): Decorator {
  refuseSurplus('@ClearCallbacks', surplus);
  return createDecorator('@ClearCallbacks', (use) => {
    requireClass(use);
    return checkEventNames(use.where, events).map((event): QueueEdit & CallbackDeclaration => {
      const stays = (other: Declaration) => other.kind !== 'callback' || (other as QueueEdit).event !== event;
      const narrow = (inherited: Heritage) => ({ ...inherited, declarations: inherited.declarations.filter(stays) });
      // As an edit of the queue, it has its event's name checked.
      return { kind: 'callback', runner: RUNNER, event, narrow, where: () => use.where, edit: (queue) => [...queue] };
    });
  });
}
