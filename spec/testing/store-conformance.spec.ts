import { storeConformance } from 'proviso/testing';
import { MemoryStore } from './store-memory';

const sound = MemoryStore.prototype;

/** The cases that a store with this flaw fails. */
async function failuresOf(flaw) {
  const failures = [];
  for (const { name, run } of storeConformance((models) => ({ store: Object.assign(new MemoryStore(models), flaw) })))
    await run().catch((error) => failures.push(`${name}: ${error.message}`));
  return failures;
}

const asking = (change) => ({
  exists(query) {
    return sound.exists.call(this, { ...query, ...change(query) });
  },
});

const FLAWS: [string, object][] = [
  ['insert sets the generated key', { find: async () => undefined }],
  [
    'never overwrites a row',
    {
      async insert(record, handle) {
        record.id = 1;
        this.put(record, handle);
      },
    },
  ],
  [
    'a unique index gives',
    {
      async update(record, handle) {
        return sound.update.call(this, record, handle).catch(() => false);
      },
    },
  ],
  [
    'tells whether it changed',
    {
      async update(record, handle) {
        return !!this.put(record, handle);
      },
    },
  ],
  [
    'leaves the key',
    {
      async delete(record, handle) {
        return (await sound.delete.call(this, record, handle)) && delete record.id;
      },
    },
  ],
  [
    'throw RecordNotFound',
    {
      async update(record, handle) {
        return !!this.put(record, handle);
      },
    },
  ],
  [
    'the time and nothing else',
    {
      async touch(record, _, handle) {
        this.put(Object.assign(record, { updatedAt: new Date() }), handle);
      },
    },
  ],
  ['identify tells rows apart', { identify: (record) => (record.id ?? record.isbn)?.toString() }],
  ['both ends of a foreign key', { related: async () => ({ records: [], holdsKey: false }) }],
  ['compares text as text', asking(() => ({ caseSensitive: true }))],
  ['reads null as IS NULL', asking(({ where }) => ({ where: where.team === null ? {} : where }))],
  ['leaves out the row', asking(({ record, except }) => ({ except: except ?? record.id }))],
  ['attribute that is no column', asking(() => ({ where: {} }))],
  [
    'an exception undoes them',
    {
      transaction(work) {
        return work(this);
      },
    },
  ],
  [
    'a savepoint is undone on its own',
    {
      transaction(work, outer) {
        return outer ? work(outer) : sound.transaction.call(this, work);
      },
    },
  ],
  ['concurrent transactions keep to themselves', { hasOneConnection: false }],
  ['one of many concurrent saves', { hasOneConnection: false }],
];

it('passes a sound store', async () => {
  expect(await failuresOf({})).toEqual([]);
});

it.each(FLAWS)('fails a store that breaks "%s"', async (name, flaw) => {
  expect(await failuresOf(flaw)).toContainEqual(expect.stringContaining(name));
});

it('has no case that is never shown to fail', () => {
  const names = storeConformance(() => undefined).map(({ name }) => name);
  expect(names.filter((name) => !FLAWS.some(([part]) => name.includes(part)))).toEqual([]);
});

it('closes the store of a case that fails, and says what it expected', async () => {
  const close = jest.fn();
  const [{ run }] = storeConformance((models) => ({
    store: Object.assign(new MemoryStore(models), FLAWS[0][1]),
    close,
  }));
  await expect(run()).rejects.toThrow('what find gave is an Author: expected true, and got false');
  expect(close).toHaveBeenCalledTimes(1);
});

it('refuses what is no store', async () => {
  expect(() => storeConformance(undefined)).toThrow('give a function');
  await expect(storeConformance(() => undefined)[0].run()).rejects.toThrow('give a store');
});
