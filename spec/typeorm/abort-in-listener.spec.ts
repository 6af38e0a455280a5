import { abort, AfterSave } from 'proviso';
import { BeforeInsert, BeforeRemove, Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { useDatabase } from './database';

@Entity()
class Bare {
  @PrimaryGeneratedColumn() id: number;
  @Column('text') title: string;
  @BeforeInsert() refuse() {
    if (this.title === 'refused') abort('Closed');
  }
  @BeforeRemove() keep() {
    abort('Pinned');
  }
}

@Entity()
class WithCallback extends Bare {
  @AfterSave() note() {}
}

const db = useDatabase([Bare, WithCallback]);

describe("abort() in one of TypeORM's listeners", () => {
  it.each([Bare, WithCallback])('halts the save of a %p', async (Class) => {
    const { saved, halted, errors } = await db.persistence.create(Class, { title: 'refused' });
    expect([saved, halted, errors.fullMessages()]).toEqual([false, true, ['Closed']]);
  });

  it('halts a destroy', async () => {
    const { destroyed, halted } = await db.persistence.destroy(await db.create(Bare, { title: 'kept' }));
    expect([destroyed, halted]).toEqual([false, true]);
  });
});
