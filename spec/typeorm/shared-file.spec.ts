import { buildSync } from 'esbuild';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Persistence } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { DataSource, Like } from 'typeorm';
import { build, tick } from '../helpers';
import { describeOn, useDatabases } from './database';
import { User } from './file-writer';

const open = useDatabases();

/** In the folder from which it finds the TypeORM that the specs run on. */
function bundleWriter() {
  const root = join(__dirname, '../..');
  const outfile = join(root, process.env.PROVISO_TYPEORM === '0.3' ? '.ci/drivers' : '', '.tmp/file-writer.cjs');
  const driver = JSON.stringify(join(root, '.ci/drivers/node_modules/better-sqlite3'));
  const contents = `require('./file-writer').write(require(${driver}), ...JSON.parse(process.argv[2]))`;
  const external = ['typeorm', JSON.parse(driver)];
  buildSync({ stdin: { contents, resolveDir: __dirname }, outfile, bundle: true, platform: 'node', external });
  return outfile;
}

describeOn(['SQLite files'], () => {
  it.each([false, true])('lets two processes make 1,000 saves in one file (WAL: %p)', async (enableWAL) => {
    const db = await open([User], { enableWAL });
    const script = bundleWriter();
    const writers = ['a', 'b'].map((name) => fork(script, [JSON.stringify([db.settings.database, name, enableWAL])]));
    const hear = () => Promise.all(writers.map(async (writer) => (await once(writer, 'message'))[0]));
    await hear();
    for (const writer of writers) writer.send('go');
    expect(await hear()).toEqual([[], []]);
    expect(await db.count(User, { email: Like('updated%') })).toBe(500);
  });

  it.each([
    ['waits for the file without stopping the process', 30_000, true],
    ["gives up after the driver's timeout, and works again later", 20, expect.stringContaining('database is locked')],
  ])('%s', async (_, timeout, expected) => {
    const db = await open([User]);
    const other = await new DataSource({ ...db.settings, synchronize: false, timeout } as never).initialize();
    const persistence = new Persistence(typeormStore(other));
    let release;
    const holding = db.persistence.transaction(() => new Promise((resolve) => (release = resolve)));
    await tick(5);
    if (expected === true) setTimeout(release, 50);
    const outcome = await persistence.save(build(User, { email: 'a' })).then(({ saved }) => saved, String);
    release();
    await holding;
    expect([outcome, (await persistence.save(build(User, { email: 'b' }))).saved]).toEqual([expected, true]);
    await other.destroy();
  });
});
