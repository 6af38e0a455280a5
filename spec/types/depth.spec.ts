import { anyOf, Attribute, mapOf, parse, recordOf, tuple, validate } from 'proviso';
import { build, holderOf, PATHS } from '../helpers';

const codesOf = ({ errors }) => [...errors].map(({ code }) => code);

describe.each(PATHS)('under %j', (path) => {
  // With the record that holds it, each value is three levels deep.
  describe.each([
    ['a list', [['integer']], [[1]]],
    ['a record', recordOf(recordOf('integer')), { a: { b: 1 } }],
    ['a map', mapOf(mapOf('integer')), new Map([['a', new Map([['b', 1]])]])],
    ['a tuple', tuple(tuple('integer')), [[1]]],
  ])('%s inside another', (_, type, value) => {
    const Holder = holderOf(Attribute(type));
    const atDepths = (call) => [3, 2].map((maxDepth) => codesOf(call({ ...path, limits: { maxDepth } })));

    it('takes exactly its levels of maxDepth in parse', () => {
      expect(atDepths((options) => parse(Holder, { value }, options))).toEqual([[], ['too_deep']]);
    });

    it('takes exactly its levels of maxDepth in validate', () => {
      expect(atDepths((options) => validate(build(Holder, { value }), options))).toEqual([[], ['too_deep']]);
    });
  });

  it('counts what anyOf reads against the maxValues of the whole run', () => {
    const Holder = holderOf(Attribute([anyOf(['integer'], 'string')]));
    const value = Array(5).fill([1, 2, 3]);
    expect(codesOf(parse(Holder, { value }, { ...path, limits: { maxValues: 10 } }))).toEqual(['too_large']);
  });
});
