// A process of its own, for shared-file.spec.ts: saves 250 users and updates each, and reports what was thrown.
import { Uniqueness } from 'proviso';
import { Persistence } from 'proviso/persistence';
import { typeormStore } from 'proviso/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('user')
export class User {
  @PrimaryGeneratedColumn({ type: 'integer' }) id: number;
  @Uniqueness() @Column('text', { unique: true }) email: string;
}

export async function write(driver, database, name, enableWAL) {
  const prepareDatabase = (connection) => connection.pragma('synchronous = OFF');
  const dataSource = new DataSource({
    type: 'better-sqlite3',
    driver,
    database,
    enableWAL,
    prepareDatabase,
    entities: [User],
  });
  const persistence = new Persistence(typeormStore(dataSource));
  await dataSource.initialize();
  // Both start at once.
  process.send('ready');
  await new Promise((resolve) => process.once('message', resolve));
  const thrown = [];
  for (let index = 0; index < 250; index++) {
    const user = new User();
    for (const email of [`new ${name} ${index}`, `updated ${name} ${index}`])
      await persistence.update(user, { email }).catch((error) => thrown.push(error.message));
  }
  await dataSource.destroy();
  process.send(thrown, () => process.disconnect());
}
