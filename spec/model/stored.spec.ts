import { Attribute, BeforeSave, Uniqueness } from 'proviso';
import { Model } from 'proviso/model';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { found } from '../helpers';
import { useDatabase } from '../typeorm/database';

@Entity()
class Member extends Model {
  @PrimaryGeneratedColumn() id: number;
  @Attribute('string') @Uniqueness() @Column('text') name: string;
  @Attribute('integer') @Column('integer', { nullable: true }) age: number;
  saving;

  @BeforeSave() note() {
    this.saving = this.changed();
  }
}

const database = useDatabase([Member]);

it('has no changes once saved or found, and then has a param', async () => {
  const member = Member.build({ name: 'Ann', age: '3' });
  await database.persistence.save(member);
  expect([member.saving, member.changed(), member.toParam()]).toEqual([['name', 'age'], [], `${member.id}`]);
  expect(member.previousChanges()).toEqual({ name: [undefined, 'Ann'], age: [undefined, 3] });

  const loaded = await database.persistence.find(Member, member.id);
  expect([loaded.changed(), loaded.isPersisted()]).toEqual([[], true]);
  await database.persistence.save(loaded.assign({ age: '' }));
  expect(await database.column(Member, 'age')).toEqual([null]);
});

it('is not saved with input that could not be cast, and shows the errors', async () => {
  await database.persistence.save(Member.build({ name: 'Ann' }));
  const member = Member.build({ name: 'Ann', age: 'x' });
  expect((await database.persistence.save(member)).saved).toBe(false);
  expect([found(member), await database.count(Member)]).toEqual([['name:taken', 'age:invalid_type'], 1]);
});

it('has its changes again after a rollback', async () => {
  const member = Member.build({ name: 'Ann' });
  const failing = database.persistence.transaction(async () => {
    await database.persistence.save(member);
    throw new Error('no');
  });
  await expect(failing).rejects.toThrow('no');
  expect([member.changed(), member.previousChanges(), member.isPersisted()]).toEqual([['name'], {}, false]);
});
