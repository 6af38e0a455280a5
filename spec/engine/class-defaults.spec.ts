import { Attribute, Confirmation, decorate, Dto, Nested, parse } from 'proviso';
import { found, holderOf, PATHS } from '../helpers';

const counted = (defaults?) => decorate(class {}, { count: [Attribute('number')] }, defaults ? [Dto(defaults)] : []);

describe.each(PATHS)('under %j', (path) => {
  it("a union applies each class's defaults to its own records alone", () => {
    const types = { strict: counted({ unknown: 'reject' }), lax: counted() };
    const read = (kind) => parse({ discriminator: 'kind', types: () => types }, { kind, count: 1, stray: 1 }, path);
    expect([found(read('strict')), found(read('lax'))]).toEqual([['stray:unknown'], []]);
  });

  it("a class's coerce: false holds for a form", () => {
    expect(found(parse(counted({ coerce: false }), new URLSearchParams('count=1'), path))).toEqual([
      'count:invalid_type',
    ]);
  });

  it('a form is coerced where its class has other defaults', () => {
    expect(parse(counted({ unknown: 'reject' }), new URLSearchParams('count=1'), path).value).toEqual({ count: 1 });
  });

  it("a nested class's coerce: true keeps the decimal mark of its holder", () => {
    const Child = counted({ coerce: true });
    const Holder = decorate(class {}, { child: [Nested(() => Child)] }, [Dto({ coerce: { decimal: ',' } })]);
    expect(parse(Holder, { child: { count: '1,5' } }, path).value).toEqual({ child: { count: 1.5 } });
  });

  it("a nested class's classTransformer is held to the limits", () => {
    const Child = decorate(class {}, { data: [Attribute('json')] }, [Dto({ classTransformer: true })]);
    const { errors } = parse(
      holderOf(Nested(() => Child)),
      { value: { data: [[1]] } },
      { ...path, limits: { maxDepth: 3 } },
    );
    expect([...errors].map(({ code }) => code)).toEqual(['too_deep']);
  });

  it('a @Dto requires a confirmation that is declared as an attribute', () => {
    const fields = { password: [Attribute('string'), Confirmation()], passwordConfirmation: [Attribute('string')] };
    expect(found(parse(decorate(class {}, fields, [Dto()]), { password: 'a' }, path))).toEqual([
      'passwordConfirmation:blank',
    ]);
  });
});
