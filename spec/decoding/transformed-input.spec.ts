import { Expose, Transform } from 'class-transformer';
import { Attribute, decorate, Dto, Nested, parse, recordOf } from 'proviso';
import { found, holderOf } from '../helpers';

const transformed = (Class, input, options?) => parse(Class, input, { classTransformer: true, ...options });
const form = (text) => new URLSearchParams(text);
const codesOf = ({ errors }) => [...errors].map(({ code }) => code);

class Line {
  @Transform(({ value }) => value?.toUpperCase()) @Attribute('string') sku;
  @Attribute('integer') count = 1;
}

describe('a @Transform', () => {
  /** What it is given for the attribute `value`. */
  function givenTo(type, input) {
    let given;
    class Holder {
      @Transform(({ value }) => (given = value)) @Attribute(type) value;
    }
    transformed(Holder, input);
    return given;
  }

  it.each([
    ['a list', ['string'], 'value[]=a&value[]=', ['a']],
    ['the lists in a record', recordOf(['string']), 'value[k][]=a&value[k][]=', { k: ['a'] }],
    ['a record', recordOf('integer'), 'value[k]=1&value[gap]=', { k: '1' }],
  ])('gets %s without the empty fields', (_, type, text, expected) => {
    expect(givenTo(type, form(text))).toEqual(expected);
  });

  it('gets JSON as it was sent', () => {
    expect(givenTo(['string'], { value: [''] })).toEqual(['']);
  });

  it('that trips over a good list is a fault of the program', () => {
    class Holder {
      @Transform(({ value }) => value.missing.length) @Attribute(['string']) value;
    }
    expect(() => transformed(Holder, { value: ['a'] })).toThrow(TypeError);
  });

  it("is run once where a class's own defaults ask for it at two levels", () => {
    @Dto({ classTransformer: true })
    class Inner {
      @Transform(({ value }) => `${value}!`) @Attribute('string') text;
    }
    const Outer = decorate(class {}, { inner: [Nested(() => Inner)] }, [Dto({ classTransformer: true })]);
    const input = { value: { inner: { text: 'a' } } };
    expect(parse(holderOf(Nested(() => Outer)), input).orThrow()).toEqual({ value: { inner: { text: 'a!' } } });
  });
});

describe('a nested record', () => {
  const Order = decorate(class {}, { first: [Nested(() => Line)], lines: [Nested(() => [Line])] });

  it('in a patch gets no defaults', () => {
    expect(transformed(Order, { first: { sku: 'a' } }, { partial: true }).orThrow()).toEqual({ first: { sku: 'A' } });
  });

  it('in a list of a patch keeps its default for an empty field', () => {
    const patch = transformed(Order, form('lines[0][sku]=a&lines[0][count]='), { partial: true }).orThrow();
    expect(patch).toEqual({ lines: [{ sku: 'A', count: 1 }] });
  });

  it('in a patch has an empty field cleared', () => {
    expect(transformed(Order, form('first[count]='), { partial: true }).orThrow()).toEqual({ first: { count: null } });
  });

  it('is held to the limits where it came as JSON text', () => {
    const result = transformed(Order, form('lines=[{"sku":"a"}]'), { limits: { maxDepth: 2 } });
    expect(codesOf(result)).toEqual(['too_deep']);
  });

  it('is refused where its tag is unknown', () => {
    const Holder = holderOf(Nested({ discriminator: 'kind', types: () => ({ line: Line }) }));
    expect(found(transformed(Holder, { value: { kind: 'other' } }))).toEqual(['value.kind:unknown_tag']);
  });
});

it('matches the name given to @Expose exactly, outside rows', () => {
  class User {
    @Expose({ name: 'full_name' }) @Attribute('string') name;
  }
  expect(transformed(User, form('FullName=Ada')).orThrow()).toEqual({});
});

it('finds the name given to @Expose under a like heading in rows', () => {
  class User {
    @Expose({ name: 'full_name' }) @Attribute('string') name;
  }
  expect(transformed([User], [{ 'Full name': 'Ada' }], { coerce: true }).orThrow()).toEqual([{ name: 'Ada' }]);
});

it('keeps the files in a record', () => {
  const [data, file] = [new FormData(), new File(['abc'], 'a.png')];
  data.append('value[front]', file);
  expect(transformed(holderOf(Attribute(recordOf('file'))), data).orThrow()).toHaveProperty(
    'value.front.name',
    'a.png',
  );
});

it('refuses JSON text that is too deep, even in a key that nothing reads', () => {
  const result = transformed(holderOf(Nested(() => Line)), form('value={"stray":[[[1]]]}'), {
    limits: { maxDepth: 3 },
  });
  expect(codesOf(result)).toEqual(['too_deep']);
});

it('transforms a record that came as JSON text beside one that came as fields', () => {
  const input = { value: [{ sku: 'a' }, '{"sku":"b"}'] };
  const { value } = transformed(holderOf(Nested(() => [Line])), input, { coerce: true });
  expect(value).toMatchObject({ value: [{ sku: 'A' }, { sku: 'B' }] });
});

it("keeps a union's tag where all that is not exposed is excluded", () => {
  const union = { discriminator: 'kind', types: () => ({ line: Line }) };
  const result = parse(union, { kind: 'line' }, { classTransformer: { excludeExtraneousValues: true } });
  expect(result.orThrow()).toBeInstanceOf(Line);
});

it("does not read an attribute's name in place of its key", () => {
  const User = decorate(class {}, { name: [Attribute('string', { from: 'full_name' })] });
  expect(transformed(User, { name: 'Ada' }).orThrow()).toEqual({});
});
