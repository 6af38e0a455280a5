import { Client } from 'pg';
import { isPersisted } from 'proviso/persistence';
import { found, tick } from '../helpers';
import { finals, Note, note, trace } from '../persistence/note';
import { describeOn, useDatabase } from './database';
import { url } from './servers.cjs';

const POOL_SIZE = 2;

describeOn(['PostgreSQL'], () => {
  const db = useDatabase([Note], { poolSize: POOL_SIZE });

  beforeEach(() => void (trace.length = 0));

  /** Ends the session of the current transaction, from another one. */
  async function cutConnection() {
    const [{ pid }] = await db.store.manager.query('SELECT pg_backend_pid() AS pid');
    const other = new Client(url);
    await other.connect();
    await other.query('SELECT pg_terminate_backend($1, 10000)', [pid]);
    await other.end();
  }

  it.each([
    ['before:save', []],
    ['after:create', ['after:rollback']],
    ['after:save', ['after:rollback']],
  ])('throws, stores nothing and recovers when the connection is cut in %s', async (step, expected) => {
    // More often than the pool has connections, so that one that leaked would show.
    for (let round = 0; round <= POOL_SIZE; round++) {
      trace.length = 0;
      const record = note('Lost', { [step]: cutConnection });
      await expect(db.persistence.save(record)).rejects.toThrow(/released|terminat/i);
      expect([await db.count(Note), finals(), isPersisted(record)]).toEqual([0, expected, false]);
    }
    expect((await db.persistence.save(note('Next'))).saved).toBe(true);
    expect(await db.column(Note, 'title')).toEqual(['Next']);
  });

  it('finishes more concurrent saves than the pool has connections, with callbacks that use the database', async () => {
    const hooks = {
      'after:save': async ({ id }) => db.persistence.save(note(`Audit of ${(await db.persistence.find(Note, id)).id}`)),
      'after:commit': () => db.persistence.save(note('Mail')),
    };
    const results = await Promise.all(Array.from({ length: 30 }, () => db.persistence.save(note('A', hooks))));
    expect(results.map(({ saved }) => saved)).toEqual(Array(30).fill(true));
    expect(await db.count(Note)).toBe(90);
  });

  it('does not report success for a transaction that a swallowed error had aborted', async () => {
    const swallow = () => db.store.manager.query('SELECT 1 / 0').catch(() => {});
    await expect(db.persistence.save(note('A', { 'after:save': swallow }))).rejects.toThrow('transaction is aborted');
    expect([await db.count(Note), finals()]).toEqual([0, ['after:rollback']]);
  });

  it('gives taken to the save that waited at the index for another transaction', async () => {
    let written;
    const hasWritten = new Promise((resolve) => (written = resolve));
    const isSomeoneWaiting = async () =>
      (await db.store.manager.query('SELECT 1 FROM pg_locks WHERE NOT granted')).length;
    const linger = async () => {
      written();
      while (!(await isSomeoneWaiting())) await tick(5);
    };
    const first = db.persistence.save(note('A', { 'after:save': linger }, { slug: 'a' }));
    await hasWritten;
    expect(found(await db.persistence.save(note('B', {}, { slug: 'a' })))).toEqual(['slug:taken']);
    expect((await first).saved).toBe(true);
  });
});
