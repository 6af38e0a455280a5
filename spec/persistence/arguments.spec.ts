import { decorate } from 'proviso';
import * as persistence from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { useDatabase } from '../typeorm/database';
import { Note, note } from './note';

const db = useDatabase([Note]);
const { Persistence } = persistence;
const ODD = { odd: true };

/** Every argument of each method. `OPTIONS` stands where its options go. */
const OPTIONS = {};
const METHODS = {
  save: [note(), OPTIONS],
  update: [note(), {}, OPTIONS],
  create: [Note, {}, OPTIONS],
  validate: [note(), OPTIONS],
  destroy: [note(), OPTIONS],
  destroyAll: [Note, {}, OPTIONS],
  increment: [note(), 'id', 1],
  touch: [note(), OPTIONS],
  find: [Note, 1, OPTIONS],
  transaction: [() => {}, OPTIONS],
};

const on = (decorator) => decorate(class A {}, { b: [decorator] });
const untyped = persistence as Record<string, never> as Record<string, { (...args): unknown; new (...args): unknown }>;

it('has a call for every method', () => {
  expect(['constructor', ...Object.keys(METHODS)].sort()).toEqual(
    Object.getOwnPropertyNames(Persistence.prototype).sort(),
  );
});

it.each(Object.entries(METHODS))(
  '%s refuses an unknown option, and options past its last argument',
  async (name, args) => {
    await expect(db.persistence[name](...args, ODD)).rejects.toThrow('unknown option "odd"');
    if (args.at(-1) === OPTIONS)
      await expect(db.persistence[name](...args.slice(0, -1), ODD)).rejects.toThrow('unknown option "odd"');
  },
);

it.each<[string, () => unknown]>([
  ['Persistence', () => new untyped.Persistence(db.store, {}, ODD)],
  ['Dependent', () => on(untyped.Dependent('destroy', ODD))],
  ['Touch', () => on(untyped.Touch({}, ODD))],
  ['OptimisticLock', () => on(untyped.OptimisticLock(ODD))],
  ['optimisticLockOf', () => untyped.optimisticLockOf(note(), ODD)],
  ['transactionChanges', () => untyped.transactionChanges({}, ODD)],
  ['withCurrentTransaction', () => untyped.withCurrentTransaction(db.store, () => {}, ODD)],
  ['Rollback', () => new untyped.Rollback(ODD)],
  ['RecordNotFound', () => new untyped.RecordNotFound(Note, ODD)],
  ['StaleRecord', () => new untyped.StaleRecord(Note, ODD)],
  ['UniqueViolation', () => new untyped.UniqueViolation([], ODD)],
  ['UnstorableValue', () => new untyped.UnstorableValue([], ODD)],
  ['orThrow', async () => Reflect.apply((await db.persistence.save(note())).orThrow, undefined, [ODD])],
  ['typeormStore', () => Reflect.apply(typeormStore, undefined, [db.dataSource, {}, ODD])],
])('%s refuses options that it does not take', (_, call) =>
  expect(async () => call()).rejects.toThrow('unknown option "odd"'),
);

it.each([{ only: 'title' }, { partial: true }, { store: { exists: async () => false } }])(
  'refuses the default %p, which a save would not go by',
  (defaults) => {
    expect(() => new Persistence(db.store, defaults)).toThrow('Leave out');
  },
);
