import { Associated, Attribute, decorate, Nested, Normalizes, Presence, Validate, validate } from 'proviso';
import { build, found, PATHS } from '../helpers';

describe.each(PATHS)('a record that is reached twice, under %j', (path) => {
  function validateTwice(Child, attributes, ...rules) {
    const child = build(Child, attributes);
    const held = () => [Nested(() => Child), ...rules.map((Rule) => Rule())];
    const Pair = decorate(class {}, { first: held(), second: held() });
    return validate(build(Pair, { first: child, second: child }), path);
  }

  it("runs the program's own rule once", () => {
    const rule = jest.fn();
    validateTwice(decorate(class {}, { name: [Presence()] }, [Validate(rule)]), { name: 'Ada' });
    expect(rule).toHaveBeenCalledTimes(1);
  });

  it('is normalised once', () => {
    const normalize = jest.fn((name) => name);
    validateTwice(decorate(class {}, { name: [Attribute('string'), Normalizes(normalize)] }), { name: 'Ada' });
    expect(normalize).toHaveBeenCalledTimes(1);
  });

  it('warns once', () => {
    const { warnings } = validateTwice(decorate(class {}, { name: [Presence({ warning: true })] }), {});
    expect(found({ errors: warnings })).toEqual(['first.name:blank']);
  });

  it('passes @Associated both times where it is valid', () => {
    const Child = decorate(class {}, { name: [Presence()] }, [Validate(() => {})]);
    expect(found(validateTwice(Child, { name: 'Ada' }, Associated))).toEqual([]);
  });

  it.each([{}, { partial: true }])('is checked once where it holds itself, with %j', (options) => {
    class Node {}
    decorate(Node, { name: [Presence()], next: [Nested(() => Node)] } as never);
    const inner = build(Node, { name: '' });
    inner.next = inner;
    const result = validate(build(Node, { name: 'outer', next: inner }), { ...path, ...options });
    expect(found(result)).toEqual(['next.name:blank']);
  });
});
