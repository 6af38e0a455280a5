import { Touch } from 'proviso/persistence';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn, UpdateDateColumn } from 'typeorm';
import { build, tick } from '../helpers';
import { describeOn, KIND, SERVERS, useDatabase } from './database';

abstract class Stamped {
  @PrimaryGeneratedColumn() id: number;
  @Column('text', { nullable: true }) name: string;
  @UpdateDateColumn() updatedAt: Date;
}

@Entity()
class Site extends Stamped {
  @Column({ type: Date, nullable: true, ...(KIND === 'mariadb' && { precision: 6 }) }) seenAt: Date;
}

@Entity()
class Post extends Stamped {
  @Touch() @ManyToOne(() => Site) site;
}

@Entity()
class Comment extends Stamped {
  @Column('integer') postId: number;
  @Touch() @ManyToOne(() => Post) post;
}

const db = useDatabase([Site, Post, Comment]);

it('moves the time on with every save and touch, however quickly they follow', async () => {
  const site = await db.create(Site);
  const times = [];
  for (const name of ['a', 'b', 'c']) {
    for (const write of [() => db.persistence.touch(site), () => db.update(site, { name })]) {
      await tick(3);
      await write();
      times.push(Number(site.updatedAt));
    }
  }
  expect(times).toEqual([...new Set(times)].sort());
});

it('gives all columns of a touch the same time', async () => {
  const site = (await db.persistence.touch(await db.create(Site), { attributes: 'seenAt' })).orThrow();
  await db.persistence.transaction(async () => {
    await setZone(-new Date().getTimezoneOffset());
    await db.persistence.touch(site, { attributes: 'seenAt' });
  });
  expect(site.seenAt).toEqual(site.updatedAt);
});

/** Sets the zone of the current transaction's connection, in minutes east of UTC. */
async function setZone(minutes) {
  const offset = `${minutes < 0 ? '-' : '+'}${Math.floor(Math.abs(minutes) / 60)}:${`${Math.abs(minutes) % 60}`.padStart(2, '0')}`;
  if (KIND === 'postgres') await db.store.manager.query(`SET TIME ZONE INTERVAL '${offset}' HOUR TO MINUTE`);
  if (KIND === 'mariadb') await db.store.manager.query(`SET time_zone = '${offset}'`);
}

describeOn(SERVERS, () => {
  it.each([8, -8])("keeps to the clock of saves where the server's zone is at %p hours", async (hours) => {
    await db.persistence.transaction(async () => {
      await setZone(hours * 60);
      const site = await db.update(await db.create(Site), { name: 'a' });
      const saved = Number(site.updatedAt);
      await db.persistence.touch(site, { attributes: 'seenAt' });
      const found = await db.persistence.find(Site, site.id);
      expect(found).toEqual(site);
      expect(Number(found.updatedAt) - saved).toBeGreaterThanOrEqual(-1);
      expect(Number(found.updatedAt) - saved).toBeLessThan(600_000);
      // A column that the program writes means Node's time.
      expect(Math.abs(Number(found.seenAt) - Date.now())).toBeLessThan(600_000);
    });
  });
});

describe('@Touch under concurrent writes', () => {
  // Posts and their sites are in opposite orders.
  beforeEach(async () => {
    await db.manager.insert(Site, [{ name: 'a' }, { name: 'b' }]);
    await db.manager.insert(
      Post,
      [1, 2, 2, 1].map((id) => ({ site: { id } })),
    );
  });

  const savedOf = async (saves) => (await Promise.all(saves)).filter(({ saved }) => saved).length;

  it('adds 30 comments to one post', async () => {
    expect(await savedOf(Array.from({ length: 30 }, () => db.persistence.save(build(Comment, { postId: 1 }))))).toBe(
      30,
    );
  });

  it('moves comments both ways, while their posts are edited', async () => {
    await db.manager.insert(
      Comment,
      Array.from({ length: 24 }, (_, index) => ({ postId: 1 + (index % 4) })),
    );
    const [comments, posts] = [await db.manager.find(Comment), await db.manager.find(Post)];
    const saves = comments.flatMap((comment, index) => [
      db.persistence.update(comment, { postId: comment.postId + (comment.postId % 2 ? 1 : -1) }),
      ...(index % 6 ? [] : [db.persistence.update(posts[index / 6], { name: 'edited' })]),
    ]);
    expect(await savedOf(saves)).toBe(28);
  });
});
