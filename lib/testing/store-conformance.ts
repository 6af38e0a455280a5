import { Persistence } from '../persistence/persistence.js';
import type { Store } from '../persistence/store.js';
import { misuse } from '../support/misuse.js';
import { isFunction } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { Bench, CASES } from './store-cases.js';
import { createModels, type ConformanceModels } from './store-models.js';

/** A store with empty tables, and how to be rid of it. */
export interface StoreUnderTest {
  readonly store: Store;
  close?(): unknown;
}

/**
 * The cases that a `Store` has to pass, for any test runner. `run` rejects with what went wrong.
 * @param open Called for each case. It maps the two classes to empty tables.
 * @example for (const { name, run } of storeConformance(openMyStore)) test(name, run);
 */
export function storeConformance(
  open: (models: ConformanceModels) => StoreUnderTest | PromiseLike<StoreUnderTest>,
  ...surplus: []
): { readonly name: string; readonly run: () => Promise<void> }[] {
  refuseSurplus('storeConformance', surplus);
  if (!isFunction(open)) misuse('storeConformance', 'give a function that opens an empty store.');
  return Object.entries(CASES).map(([name, check]) => ({
    name,
    async run() {
      const models = createModels();
      const opened = await open(models);
      try {
        await check(new Bench(opened?.store, new Persistence(opened?.store), models));
      } finally {
        await opened?.close?.();
      }
    },
  }));
}
