import type { EntityManager } from 'typeorm';
import type { Subject } from 'typeorm/persistence/Subject.js';
import { keyOf } from './entities.js';
import { Search } from './search.js';

/** TypeORM writes the paths and bounds of a tree in statements of their own, which outdate the versions and times that it has read. */
export const isRestamped = ({ metadata: { treeType }, entity }: Subject): boolean =>
  !!entity && (treeType === 'materialized-path' || treeType === 'nested-set');

/** Gives a node that was written the version and the time that its row has now. */
export async function readStampsAgain(manager: EntityManager, node: Subject): Promise<void> {
  const { metadata, identifier } = node;
  const columns = metadata.columns.filter(({ isVersion, isUpdateDate }) => isVersion || isUpdateDate);
  if (columns.length === 0) return;
  const row = await new Search(manager, metadata).where(keyOf(metadata, identifier!)!).pick(columns);
  row?.forEach((value, index) => columns[index]!.setEntityValue((node.generatedMap ??= {}), value));
}
