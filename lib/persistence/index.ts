export { isPersisted } from '../model/persisted.js';
export type { UniquenessSubject } from '../run/store.js';
export { HaltedError, RecordNotFound, Rollback, UniqueViolation } from './exceptions.js';
export {
  Persistence,
  type PersistenceOptions,
  type SaveOptions,
  type TouchOptions,
  type TransactionOptions,
} from './persistence.js';
export { Dependent, Touch } from './relations.js';
export type { DestroyResult, SaveResult, TouchResult } from './results.js';
export type { PrimaryKey, Related, Store } from './store.js';
export { withCurrentTransaction } from './transactions.js';
