import { inspect } from 'node:util';
import { createSideTable } from '../../lib/support/side-table';

it.each([[{}], [Object.freeze({})], [Object.create(null)], [new Proxy({}, {})]])(
  'keeps a value for %p, apart from other tables',
  (object) => {
    const [table, other] = [createSideTable(), createSideTable()];
    table.set(object, 1);
    table.set(object, 2);
    expect([table.get(object), other.get(object), table.get(Object.create(object))]).toEqual([2, undefined, undefined]);
  },
);

it('shows nothing on the object, and can change a value after it is frozen', () => {
  const [table, object] = [createSideTable(), {}];
  table.set(object, 'first');
  table.set(Object.freeze(object), 'second');
  expect([Reflect.ownKeys(object), inspect(object, { showHidden: true }), table.get({ ...object })]).toEqual([
    [],
    '{}',
    undefined,
  ]);
  expect(table.get(object)).toBe('second');
});
