import { Broadcaster } from 'typeorm/subscriber/Broadcaster.js';
import type { BroadcasterResult } from 'typeorm/subscriber/BroadcasterResult.js';
import { watchOf } from './connection.js';

type Broadcast = (this: Broadcaster, result: BroadcasterResult, ...event: unknown[]) => void;

async function failLast(listening: readonly Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(listening);
  await Promise.all(listening);
}

const patiently = (broadcast: Broadcast): Broadcast =>
  function (result, ...event) {
    if (!watchOf(this['queryRunner'])) return broadcast.call(this, result, ...event);
    const { promises } = result;
    try {
      broadcast.call(this, result, ...event);
    } catch (error) {
      if (promises.length === 0) throw error;
      promises.push(Promise.reject(error));
    }
    if (promises.length > 1) promises.push(failLast(promises.splice(0)));
  };

/**
 * TypeORM runs listeners side by side and gives up at the first that fails. What the others wrote after the rollback
 * would stay, so in a transaction of ours the failure waits for them.
 */
export function watchListeners(): void {
  const { prototype } = Broadcaster;
  for (const moment of ['Before', 'After'] as const)
    for (const write of ['Insert', 'Update', 'Remove', 'SoftRemove', 'Recover'] as const) {
      const name = `broadcast${moment}${write}Event` as const;
      prototype[name] = patiently(prototype[name] as Broadcast);
    }
}
