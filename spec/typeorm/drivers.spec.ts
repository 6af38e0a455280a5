import { typeormStore } from 'proviso/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { SubjectExecutor } from 'typeorm/persistence/SubjectExecutor.js';
import { isPersisted } from 'proviso/persistence';
import { emitWarning } from 'node:process';

jest.mock('node:process', () => ({ ...jest.requireActual('node:process'), emitWarning: jest.fn() }));

beforeEach(() => jest.clearAllMocks());

it('warns once of a driver that it does not know', () => {
  const dataSource = new DataSource({ type: 'cockroachdb', timeTravelQueries: false });
  typeormStore(dataSource);
  typeormStore(dataSource);
  expect(jest.mocked(emitWarning).mock.calls).toEqual([
    [expect.stringContaining('does not know the driver "cockroachdb"'), { code: 'PROVISO_UNKNOWN_DRIVER' }],
  ]);
});

it('says nothing of one that it knows', () => {
  typeormStore(new DataSource({ type: 'postgres' }));
  expect(emitWarning).not.toHaveBeenCalled();
});

it('says in one line that it cannot serve a TypeORM that lacks what it needs', () => {
  const { recompute } = SubjectExecutor.prototype as never;
  Object.assign(SubjectExecutor.prototype, { recompute: undefined });
  try {
    expect(() => typeormStore(new DataSource({ type: 'sqljs' }))).toThrow(
      /^proviso\/typeorm: it needs TypeORM 0\.3.*$/,
    );
  } finally {
    Object.assign(SubjectExecutor.prototype, { recompute });
  }
});

it('leaves a data source without a store alone', async () => {
  @Entity()
  class Item {
    @PrimaryGeneratedColumn() id: number;
    @Column('text') name: string;
  }
  typeormStore(new DataSource({ type: 'sqljs' }));
  const plain = await new DataSource({ type: 'sqljs', entities: [Item], synchronize: true }).initialize();
  await plain.manager.save(Item, { name: 'a' });
  expect((await plain.manager.find(Item)).map(isPersisted)).toEqual([false]);
  await plain.destroy();
});
