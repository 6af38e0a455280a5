import { abort } from 'proviso';
import { isPersisted, Rollback } from 'proviso/persistence';
import { readRecorded } from '../helpers';
import { useDatabase } from '../typeorm/database';
import { fail, Note, note, trace } from './note';

const db = useDatabase([Note]);
const recorded = readRecorded('lifecycle.jsonl');

let subject;

const save = async (options?) => (await db.persistence.save(subject, options)).saved;
const destroy = async () => (await db.persistence.destroy(subject)).destroyed;
const rollback = () => {
  throw new Rollback();
};
const stored = (act) => async () => {
  await save();
  trace.length = 0;
  return act();
};
const hooked =
  (name, hook, act = save) =>
  () => {
    subject.hooks[name] = () => hook();
    return act();
  };
const untitled = (options?) => () => Object.assign(subject, { title: null }) && save(options);
const transaction = (work, options?) => db.persistence.transaction(work, options);

/** Each gives whether it succeeded. */
const SCENARIOS = {
  'save a new record': save,
  'save a changed record': stored(async () => (await db.persistence.update(subject, { title: 'Changed' })).saved),
  'save an unchanged record': stored(save),
  destroy: stored(destroy),
  touch: stored(async () => (await db.persistence.touch(subject)).touched),
  find: stored(async () => (subject = await db.persistence.find(Note, subject.id)) instanceof Note),
  'save an invalid record': untitled(),
  'save an invalid record without validation': untitled({ validate: false }),
  'abort in before:validation': hooked('before:validation', abort),
  'abort in before:save': hooked('before:save', abort),
  'abort in before:create': hooked('before:create', abort),
  'abort in before:destroy': stored(hooked('before:destroy', abort, destroy)),
  'exception in before:save': hooked('before:save', fail),
  'exception in after:create': hooked('after:create', fail),
  'exception in after:save': hooked('after:save', fail),
  'exception in after:commit': hooked('after:commit', fail),
  'Rollback thrown in after:save': hooked('after:save', rollback),
  'save twice in one transaction': () => transaction(async () => (await save()) && save()),
  'save, then an exception, in one transaction': () => transaction(async () => (await save()) && fail()),
  'save in a savepoint that rolls back, outer transaction commits': () =>
    transaction(async () => {
      await transaction(async () => (await save()) && rollback(), { savepoint: true });
      return true;
    }),
};

it('has all 20 traces', () => {
  expect(recorded.map(({ scenario }) => scenario)).toEqual(Object.keys(SCENARIOS));
  expect(recorded).toHaveLength(20);
});

it.each(recorded)('as in Active Record: $scenario', async (expected) => {
  subject = note();
  trace.length = 0;
  const outcome = await SCENARIOS[expected.scenario]().then(
    (succeeded) => (succeeded ? 'succeeds' : 'reports failure'),
    (error) => (error.message === 'boom' ? 'throws' : error),
  );
  expect({
    scenario: expected.scenario,
    trace: trace.join(' '),
    outcome,
    rows: await db.count(Note),
    persisted: isPersisted(subject),
  }).toEqual(expected);
});
