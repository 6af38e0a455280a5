import { anyOf, Attribute, Dto, mapOf, Nested, Nullable, oneOf, Optional, parse, recordOf, tuple } from 'proviso';
import { Model } from 'proviso/model';
import { PartialOf } from 'proviso/schema';
import { found, holderOf, PATHS } from '../helpers';

const at = (text) => new Date(text);
const INVALID = 'invalid_type';

describe.each(PATHS)('with %o', (path) => {
  /** The value, or else the error's reason or code. */
  function read(type, value, coerce?, options?) {
    const result = parse(holderOf(Attribute(type, options)), { value }, { coerce, ...path });
    const [error] = result.errors;
    return error ? (error.details.reason ?? error.code) : result.value.value;
  }

  it.each([
    ['datetime', '2024-03-04T09:30:00+0100', at('2024-03-04T08:30Z')],
    ['datetime', '2024-03-04T09:30:00+01', at('2024-03-04T08:30Z')],
    ['datetime', '2024-03-04T09:30Z', at('2024-03-04T09:30Z')],
    ['datetime', '2024-03-04T09:30:00.123456789012Z', at('2024-03-04T09:30:00.123Z')],
    ['datetime', '2024-03-04T09:30.5Z', INVALID],
    ['date', '2024-03', INVALID],
    ['date', '4 Mar 2024', INVALID],
    ['time', '09:30', '09:30'],
    ['time', '23:59:59.999', '23:59:59.999'],
    ['time', '9:30', INVALID],
    ['time', '24:00', INVALID],
    ['string', 'a\r\nb', 'a\r\nb'],
  ])('JSON: %s reads %j as %p', (type, value, expected) => {
    expect(read(type, value)).toEqual(expected);
  });

  it.each([
    ...['4 Mar 2024', '04-MAR-2024', '4/Mar/2024', '04MAR2024', '4. March 2024', '4th of March, 2024', 'Mar. 4, 2024'],
    ...[
      'March 4th 2024',
      'Monday, March 4, 2024',
      'Mon, 04 Mar 2024 00:00:00 GMT',
      '2024-Mar-04',
      '4\u00a0mar\u00a02024',
    ],
  ])('reads the date %j', (text) => {
    expect(read('date', text, true)).toEqual(at('2024-03-04'));
  });

  it.each([
    ['date', '1 Sept 2024', at('2024-09-01')],
    ['date', 'August 1st, 2024', at('2024-08-01')],
    ['date', '2024-12', at('2024-12-01')],
    ...[
      '2024-13',
      '30 Feb 2024',
      '4 Mar 24',
      '4 Marx 2024',
      '4 Ma 2024',
      'Mar 2024',
      'May June 2024',
      '4 Mar 20245',
    ].map((text) => ['date', text, INVALID]),
    ['datetime', 'March 4, 2024 at 1:05 PM +01:00', at('2024-03-04T12:05Z')],
    ['time', ' 9:30 ', '09:30'],
    ['time', '12:05:09 am', '00:05:09'],
    ['time', '9:30\u202fPM', '21:30'],
    ['time', '13:00 PM', INVALID],
    ['number', '1234567890123456789', INVALID],
    ['number', '9007199254740993', INVALID],
    ['number', '-1.234567890123456789e18', INVALID],
    ['number', '9007199254740991', 9007199254740991],
    ['number', '1e21', 1e21],
    ['number', '3.14159265358979323846', Math.PI],
    ['string', 'a\r\nb\rc', 'a\nb\nc'],
    [anyOf('string', 'number'), 'a\r\nb', 'a\nb'],
    [anyOf('string', 'number'), '', ''],
    [oneOf('', 'a'), '', ''],
    [['string'], ['a\r\n', ' ', ''], ['a\n']],
    [['string'], '["a"]', ['["a"]']],
    [['integer'], '[1, 2]', [1, 2]],
    [recordOf('string'), { de: '' }, { de: '' }],
    [mapOf('integer'), '{"a":1}', new Map([['a', 1]])],
    [recordOf('integer'), ['1'], INVALID],
  ])('coerce: %j reads %j as %p', (type, value, expected) => {
    expect(read(type, value, true)).toEqual(expected);
  });

  it.each([
    [['integer'], '1,2', true, undefined, 'ambiguous_list'],
    [['bigint'], '101 102', { decimal: ',' }, undefined, 'ambiguous_list'],
    [['number'], '101,102', { decimal: '.' }, undefined, 'ambiguous_list'],
    [['number'], '1,5', { decimal: ',' }, undefined, [1.5]],
    [['number'], ['1,234.5'], { decimal: '.' }, undefined, [1234.5]],
    [['integer'], '1,000; 2', { decimal: '.' }, ';', [1000, 2]],
    [['string'], 'a, b,,', true, ',', ['a', 'b']],
    [['string'], 'a\r\nb', true, '\n', ['a', 'b']],
    [tuple('number', 'string'), '1.5,', true, ',', [1.5, '']],
    [['string'], 'a,b', false, ',', INVALID],
    [recordOf('decimal'), '{"a":"1.250"}', { decimal: ',' }, undefined, 'ambiguous_separator'],
  ])('%j reads %j under %j, separated by %j, as %p', (type, value, coerce, separator, expected) => {
    expect(read(type, value, coerce, { separator })).toEqual(expected);
  });

  describe('an edit form', () => {
    @Dto()
    class Task {
      @Attribute('integer') priority = 3;
      @Optional() @Attribute('integer') size?: number;
      @Nullable() @Attribute('date') due: Date | null = null;
      @Attribute(['string'], { checkbox: true }) days = ['mon'];
    }

    it('is blank where an attribute may not be null', () => {
      expect(found(parse(Task, { priority: '', size: '' }, { coerce: true, partial: true, ...path }))).toEqual([
        'priority:blank',
        'size:blank',
      ]);
    });

    it('clears the attributes of a PartialOf too', () => {
      expect({ ...parse(PartialOf(Task), { due: '' }, { coerce: true, ...path }).orThrow() }).toEqual({
        due: null,
        days: [],
      });
    });
  });
});

it.each([
  ['string', { checkbox: true }],
  ['boolean', { separator: ',' }],
  [['string'], { separator: '' }],
])('refuses %j with %j', (type, options) => {
  expect(() => parse(holderOf(Attribute(type as never, options)), {})).toThrow(/checkbox|separator/);
});

describe('a Model', () => {
  class Account extends Model {
    @Attribute('string') name;
    @Attribute('boolean', { checkbox: true }) newsletter = true;
    @Attribute('file') photo;
  }

  it('has a box unticked by a form, and by an object that is said to be one', () => {
    expect(Account.build(new URLSearchParams('name=a')).newsletter).toBe(false);
    expect(Account.build({ name: 'a' }, { coerce: true }).newsletter).toBe(false);
  });

  it('has no box unticked by code that sets something else', () => {
    expect(Account.build().assign({ name: 'a' }).newsletter).toBe(true);
  });

  it('keeps its file where the input was untouched', () => {
    const photo = new File(['a'], 'a.png');
    expect(Account.build({ photo }).assign({ photo: new File([], '') }).photo).toBe(photo);
  });

  it('is invalid after JSON that was sent as a form', () => {
    expect(
      [Account.build(new URLSearchParams('{"name":"a"}')), Account.build({ '{"name":"a"}': '' } as object)].map(
        (each) => each.isValid(),
      ),
    ).toEqual([false, false]);
  });
});

describe('an instance whose data is behind inherited getters', () => {
  class Document {
    #data = { value: 'a' };
    get value() {
      return this.#data.value;
    }
  }
  const Holder = holderOf(Attribute('string'));

  it.each(PATHS)('is not taken for an empty record, with %o', (path) => {
    expect(() => parse(Holder, new Document(), path)).toThrow(/Holder.*getters.*toObject/);
    expect(() => parse(holderOf(Nested(() => [Holder])), { value: [new Document()] }, path)).toThrow(/getters/);
  });
});
