import { isPersisted, RecordNotFound, UniqueViolation, withCurrentTransaction } from 'proviso/persistence';

const COLUMNS = { Author: ['id', 'email', 'name', 'team', 'updatedAt'], Book: ['isbn', 'authorId'] };

const keyOf = (record) => record[COLUMNS[record.constructor.name][0]];

/** A store that owes nothing to TypeORM. A transaction works on a copy of the rows. */
export class MemoryStore {
  hasOneConnection = true;
  rows = new Map();
  lastId = 0;

  constructor(readonly models) {}

  async transaction(work, outer = this as Pick<MemoryStore, 'rows'>) {
    const handle = { rows: new Map(outer.rows) };
    const result = await work(handle);
    outer.rows = handle.rows;
    return result;
  }

  identify(record) {
    return keyOf(record) === undefined ? undefined : `${record.constructor.name} ${keyOf(record)}`;
  }

  exists({ model, attribute, value, caseSensitive, where, record, except }) {
    const fold = (text) => (caseSensitive ? text : (text?.toLowerCase() ?? null));
    const ownKey = except ?? (isPersisted(record) ? keyOf(record) : undefined);
    return withCurrentTransaction(this, (handle) => {
      if (![attribute, ...Object.keys(where)].every((name) => COLUMNS[model.name].includes(name)))
        throw new Error('No such column');
      return this.select(model, where, handle).some(
        (row) => keyOf(row) !== ownKey && fold(row[attribute]) === fold(value),
      );
    });
  }

  async insert(record, handle) {
    if (record instanceof this.models.Author) Object.assign(record, { id: ++this.lastId, updatedAt: new Date() });
    if (handle.rows.has(this.identify(record))) throw new UniqueViolation(['isbn']);
    this.put(record, handle);
  }

  async update(record, handle) {
    const before = JSON.stringify(this.rowOf(record, handle));
    return JSON.stringify(this.put(record, handle)) !== before;
  }

  async delete(record, handle) {
    return handle.rows.delete(this.identify(record));
  }

  async touch(record, _, handle) {
    this.put(
      Object.assign(this.copy(this.rowOf(record, handle)), { updatedAt: (record.updatedAt = new Date()) }),
      handle,
    );
  }

  async find(Class, key, handle) {
    return this.select(Class, { [COLUMNS[Class.name][0]]: key }, handle)[0];
  }

  async related(record, relation, handle) {
    const { id, authorId } = this.rowOf(record, handle);
    return relation === 'books'
      ? { records: this.select(this.models.Book, { authorId: id }, handle), holdsKey: false }
      : { records: this.select(this.models.Author, { id: authorId }, handle), holdsKey: true };
  }

  select(Class, where, handle = this as Pick<MemoryStore, 'rows'>) {
    const matches = (row) =>
      row instanceof Class && Object.entries(where).every(([name, value]) => row[name] === value);
    return [...handle.rows.values()].filter(matches).map((row) => this.copy(row));
  }

  rowOf(record, handle) {
    if (!handle.rows.has(this.identify(record))) throw new RecordNotFound(record.constructor);
    return handle.rows.get(this.identify(record));
  }

  put(record, handle) {
    const { id, email } = record;
    if (email && this.select(this.models.Author, { email }, handle).some((row) => row.id !== id))
      throw new UniqueViolation(['email']);
    handle.rows.set(this.identify(record), this.copy(record));
    return this.rowOf(record, handle);
  }

  copy(record) {
    const copy = new record.constructor();
    for (const name of COLUMNS[record.constructor.name]) copy[name] = record[name] ?? null;
    return copy;
  }
}
