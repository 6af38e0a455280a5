import { Exclude, Expose, Transform } from 'class-transformer';
import { Attribute, decorate, Each, Inclusion, Nested, parse, Presence } from 'proviso';
import { found, holderOf, PATHS } from '../helpers';

class Address {
  @Attribute('string') postCode;
}

class Member {
  @Presence() firstName: string;
  @Attribute('boolean') newsletter = true;
  @Attribute('integer', { from: 'Age [years]' }) age;
  @Attribute('boolean', { input: false }) isAdmin = false;
  @Nested(() => [Address]) homes;
}

describe.each([...PATHS, { classTransformer: true }])('with %o', (path) => {
  const read = (rows, options?, Class: new () => object = Member) =>
    parse([Class], rows, { coerce: true, ...path, ...options });
  const reasons = ({ errors }) => [...errors].map(({ attribute, details }) => `${attribute}:${details.reason}`);

  it.each(['First name', 'FIRST_NAME', '\ufeffFirst Name', ' first-name\u00a0', 'firstname'])(
    'matches %j',
    (heading) => {
      expect(read([{ [heading]: 'Ann', Newsletter: 'no' }], { unknown: 'reject' }).orThrow()).toMatchObject([
        { firstName: 'Ann', newsletter: false },
      ]);
    },
  );

  it('matches a key given with from, and each step of a path', () => {
    const [member] = read([{ firstName: 'a', 'AGE [Years]': '5', 'Homes[0].Post code': '8010' }]).orThrow();
    expect(member).toMatchObject({ age: 5, homes: [{ postCode: '8010' }] });
  });

  it('opens no attribute that input may not set', () => {
    expect(read([{ firstName: 'a', 'Is admin': 'yes' }]).orThrow()).toMatchObject([{ isAdmin: false }]);
  });

  it('lets an exact key win, wherever it stands', () => {
    const rows = [
      { 'First name': 'x', firstName: 'a', 'firstName ': 'y' },
      { firstName: 'b', FIRSTNAME: 'x' },
    ];
    expect(read(rows).orThrow()).toMatchObject([{ firstName: 'a' }, { firstName: 'b' }]);
  });

  it('refuses two headings for one attribute', () => {
    expect(reasons(read([{ 'First name': 'a', first_name: 'b', Homes: '', HOMES: '' }]))).toEqual([
      '[0].firstName:ambiguous_heading',
      '[0].homes:ambiguous_heading',
    ]);
  });

  it('refuses one heading for two attributes', () => {
    const Twins = decorate(class Twins {}, { userName: [Attribute('string')], username: [Attribute('string')] });
    expect(found(read([{ 'User name': 'a' }, { username: 'a' }], {}, Twins))).toEqual([
      '[0].userName:invalid_type',
      '[0].username:invalid_type',
    ]);
  });

  it('skips a row of empty cells', () => {
    const rows = [{ firstName: ' ', newsletter: null }, { firstName: 'a' }, {}, { Other: '' }];
    expect(read(rows).orThrow()).toMatchObject([{ firstName: 'a' }]);
  });

  it.each([
    [{ firstName: '', newsletter: 'no' }, '[2].firstName:blank'],
    [{ firstName: 'b', newsletter: 'maybe' }, '[2].newsletter:invalid_type'],
    [5, '[2]:invalid_type'],
  ])('keeps the numbering for %j', (row, error) => {
    expect(found(read([{ firstName: '' }, { firstName: 'a' }, row]))).toEqual([error]);
  });

  it("finds a union's tag under its heading, and among spaces", () => {
    const union = { discriminator: 'kind', types: () => ({ home: Address }) };
    expect(read([{ Kind: ' home ', 'Post code': '1' }], {}, union as never).orThrow()).toEqual([
      { kind: 'home', postCode: '1' },
    ]);
  });

  it('leaves JSON alone', () => {
    expect(found(read([{ 'First name': 'a' }, {}], { coerce: false }))).toEqual([
      '[0].firstName:blank',
      '[1].firstName:blank',
    ]);
  });

  it.each([
    [[Attribute('string'), Inclusion({ in: ['a'] })], ' a\u00a0', 'a'],
    [[Attribute('string'), Inclusion({ in: () => ['a'] })], ' a ', 'a'],
    [[Attribute(['string']), Each(Inclusion({ in: ['a'] }))], [' a'], ['a']],
    [[Attribute('string'), Inclusion({ in: [', ', ','] })], ', ', ', '],
    [[Attribute('string')], ' a ', ' a '],
  ])('trims a choice, and nothing else: %#', (decorators, value, expected) => {
    expect(read([{ value }], {}, holderOf(...decorators)).orThrow()).toEqual([{ value: expected }]);
  });
});

it("does not take a form's _method for an attribute", () => {
  const Payment = decorate(class Payment {}, { method: [Attribute('string')] });
  expect(parse(Payment, new URLSearchParams('_method=PATCH')).orThrow()).toEqual({});
});

it("applies class-transformer's decorators under any heading", () => {
  class Row {
    @Expose({ name: 'first_name' }) @Attribute('string') firstName;
    @Transform(({ value }) => value.toUpperCase()) @Attribute('string') city;
    @Exclude() @Attribute('string') role;
  }
  const rows = [{ first_name: 'a', City: 'graz', Role: 'admin' }];
  expect(parse([Row], rows, { coerce: true, classTransformer: true }).orThrow()).toEqual([
    { firstName: 'a', city: 'GRAZ' },
  ]);
});
