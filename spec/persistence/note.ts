import { After, Around, Before, decorate, Presence } from 'proviso';
import { Column, Entity, PrimaryGeneratedColumn, UpdateDateColumn } from 'typeorm';

/** Every callback of every note, in order. */
export const trace: string[] = [];

const step = (name) => (note, run) => {
  trace.push(name);
  return note.hooks?.[name]?.(note, run);
};

const around = (event) => async (note, next, run) => {
  await step(`around:${event}`)(note, run);
  await next();
  trace.push(`/around:${event}`);
};

const WRITES = ['save', 'create', 'update', 'destroy'];

@Entity()
export class Note {
  @PrimaryGeneratedColumn() id: number;
  @Presence() @Column('text', { nullable: true }) title: string;
  @Column('varchar', { nullable: true, unique: true }) slug: string;
  @UpdateDateColumn() updatedAt: Date;
  /** What a test wants done in a callback, by its name in the trace. */
  hooks;
}

decorate(Note, {}, [
  ...['validation', ...WRITES].map((event) => Before(event, step(`before:${event}`))),
  ...WRITES.map((event) => Around(event, around(event))),
  ...['validation', ...WRITES, 'touch', 'find', 'initialize', 'commit', 'rollback'].map((event) =>
    After(event, step(`after:${event}`)),
  ),
]);

export const note = (title = 'Hello', hooks = {}, others = {}) => Object.assign(new Note(), { title, hooks }, others);

export const finals = () => trace.filter((name) => /commit|rollback/.test(name));

export const fail = (message = 'boom') => {
  throw new Error(message);
};
