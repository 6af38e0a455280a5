import { Attribute } from 'proviso';
import { isPersisted, Model } from 'proviso/model';
import { AfterLoad, Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { reactive } from 'vue';
import { useDatabase } from './database';

const NOON = new Date('2024-05-01T12:00:00Z');

@Entity()
class Event extends Model {
  @PrimaryGeneratedColumn() id: number;
  @Column('text') @Attribute('string') title: string;
  @Column('text', { nullable: true }) @Attribute('string') place: string;
  @Column({ type: Date, nullable: true }) @Attribute('datetime') at: Date;
  @Column('simple-json', { nullable: true }) @Attribute('json') notes;
  @Attribute('string') teaser: string;

  @AfterLoad() tease() {
    if (this.title === 'teased') this.teaser = 'soon';
    if (this.title === 'asked') this.changed();
  }
}

const db = useDatabase([Event]);
const reload = ({ id }) => db.dataSource.manager.findOneBy(Event, { id });
const load = async (attributes?) =>
  reload((await db.persistence.create(Event, { title: 'Fair', at: new Date(NOON), ...attributes })).orThrow());

afterEach(() => jest.restoreAllMocks());

describe.each([
  ['flat columns', {}],
  ['a JSON column', { notes: { rooms: [1] } }],
  ['an attribute that a listener fills', { title: 'teased' }],
  ['a listener that asks for its changes', { title: 'asked' }],
])('a Model that a finder has loaded, with %s', (_, attributes) => {
  it('is persisted and unchanged', async () => {
    const event = await load(attributes);
    expect([isPersisted(event), event.changes(), event.previousChanges()]).toEqual([true, {}, {}]);
  });

  it('knows of changes that were made before anything asked for them', async () => {
    const event = await load(attributes);
    event.place = 'Hall';
    event.at.setUTCFullYear(2030);
    expect(event.changes()).toEqual({ place: [null, 'Hall'], at: [NOON, new Date('2030-05-01T12:00:00Z')] });
  });

  it('restores the very date that it was loaded with', async () => {
    const event = await load(attributes);
    const { at } = event;
    at.setUTCFullYear(2030);
    event.at = new Date(0);
    event.restore();
    expect([event.at === at, at]).toEqual([true, NOON]);
  });

  it('has its changes as previous ones after a save', async () => {
    const event = await load(attributes);
    await db.persistence.update(event, { place: 'Hall' });
    expect([event.changes(), event.previousChanges()]).toEqual([{}, { place: [null, 'Hall'] }]);
  });

  it('is no longer persisted once it is destroyed', async () => {
    const event = await load(attributes);
    await db.persistence.destroy(event);
    expect(isPersisted(event)).toBe(false);
  });
});

it('sees a change inside a JSON column, and one of an attribute that has no column', async () => {
  const event = await load({ notes: { rooms: [1] }, title: 'teased' });
  event.notes.rooms.push(2);
  event.teaser = 'now';
  expect(event.changes()).toEqual({ notes: [{ rooms: [1] }, { rooms: [1, 2] }], teaser: ['soon', 'now'] });
});

it('calls an override of changesApplied as the record is loaded', async () => {
  const event = await load();
  const override = jest.spyOn(Event.prototype, 'changesApplied');
  await reload(event);
  expect(override).toHaveBeenCalledTimes(1);
});

describe('a record that Vue has wrapped', () => {
  it('writes only what was changed through the proxy', async () => {
    const event = await load();
    await db.persistence.update(await reload(event), { place: 'Hall' });
    await db.persistence.update(reactive(event), { title: 'Show' });
    expect(await reload(event)).toMatchObject({ title: 'Show', place: 'Hall' });
  });

  it('does not write again what was saved through the proxy', async () => {
    const event = await load();
    await db.persistence.update(reactive(event), { title: 'Show' });
    await db.persistence.update(await reload(event), { title: 'Market' });
    await db.persistence.save(event);
    expect((await reload(event)).title).toBe('Market');
  });

  it('is inserted once where it and its proxy are saved at the same time', async () => {
    const event = Event.build({ title: 'Fair' });
    await Promise.all([db.persistence.save(event), db.persistence.save(reactive(event))]);
    expect(await db.count(Event)).toBe(1);
  });

  it('cannot be saved once it was destroyed through the proxy', async () => {
    const event = await load();
    await db.persistence.destroy(reactive(event));
    await expect(db.persistence.save(event)).rejects.toThrow('the record was destroyed');
  });
});
