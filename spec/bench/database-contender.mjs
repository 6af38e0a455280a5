// One side of databases.mjs: TypeORM alone, or with the store. It answers each task with its time in milliseconds.
import { Attribute, decorate, Presence, Uniqueness } from 'proviso';
import { Model } from 'proviso/model';
import { DataSource, EntitySchema, Not } from 'typeorm';
import { createDatabase } from '../typeorm/servers.cjs';

const ROWS = 20_000;
const SAVES = 400;

class User {}
class Guest {}
class Person extends Model {}
for (const Class of [User, Guest]) decorate(Class, { email: [Presence(), Uniqueness()] });
const types = {
  id: 'integer',
  email: 'string',
  name: 'string',
  age: 'integer',
  active: 'boolean',
  updatedAt: 'datetime',
};
decorate(Person, Object.fromEntries(Object.entries(types).map(([name, type]) => [name, [Attribute(type)]])));

const columns = {
  id: { type: Number, primary: true, generated: true },
  email: { type: String, unique: true },
  name: { type: String },
  age: { type: Number },
  active: { type: Boolean },
  updatedAt: { type: Date, updateDate: true },
};
const schemaOf = (target, id = columns.id) =>
  new EntitySchema({ name: target.name, target, columns: { ...columns, id } });
const entities = [
  schemaOf(User),
  schemaOf(Person),
  schemaOf(Guest, { type: 'uuid', primary: true, generated: 'uuid' }),
];
const database = await createDatabase();
const dataSource = await new DataSource({ ...database.options, entities, synchronize: true }).initialize();
const { manager } = dataSource;

let serial = 0;
// No age comes twice: for SQLite, TypeORM writes numbers into the statement, and one that is cached would flatter us.
const values = () => ({ email: `user${++serial}@example.com`, name: `User ${serial}`, age: serial, active: true });
for (const Class of [User, Guest, Person])
  for (let row = 0; row < ROWS; row += 500)
    await manager
      .createQueryBuilder()
      .insert()
      .into(Class)
      .values(Array.from({ length: 500 }, values))
      .updateEntity(false)
      .execute();

let save = async (user) => {
  if (await manager.existsBy(user.constructor, { email: user.email, ...(user.id && { id: Not(user.id) }) }))
    throw new Error('taken');
  await manager.save(user);
};
if (process.argv[2] === 'proviso') {
  const [{ Persistence }, { typeormStore }] = [await import('proviso/persistence'), await import('proviso/typeorm')];
  const persistence = new Persistence(typeormStore(dataSource));
  save = async (user) => (await persistence.save(user)).orThrow();
}

/** With CLOCK=cpu, this process's own time, which a busy machine disturbs less. It leaves out the server's. */
function now() {
  const { user, system } = process.cpuUsage();
  return process.env.CLOCK === 'cpu' ? (user + system) / 1000 : performance.now();
}

async function timed(work, count = 1) {
  const start = now();
  await work();
  return (now() - start) / count;
}

const findAll = (Class) =>
  timed(async () => {
    if ((await manager.find(Class)).length !== ROWS) throw new Error('Rows are missing.');
  });

const saveAll = (users) =>
  timed(async () => {
    for (const user of users) await save(user);
  }, users.length);

const newUsers = (length, Class = User) => Array.from({ length }, () => Object.assign(new Class(), values()));

const TASKS = {
  find: () => findAll(User),
  findModels: () => findAll(Person),
  insert: () => saveAll(newUsers(SAVES)),
  insertByUuid: () => saveAll(newUsers(SAVES, Guest)),
  insertDurably: () => manager.query('PRAGMA synchronous = FULL').then(() => saveAll(newUsers(SAVES / 10))),
  update: async () => saveAll((await manager.find(User, { take: SAVES })).map((user) => Object.assign(user, values()))),
};

process.on('message', async (task) => {
  if (task !== 'close') return void process.send(await TASKS[task]());
  await dataSource.destroy();
  await database.drop();
  process.disconnect();
});
process.send('ready');
