import { anyOf, Attribute, decorate, nullable, parse, recordOf, tuple } from 'proviso';
import { found, holderOf, PATHS } from '../helpers';

const form = (text) => new URLSearchParams(text);

describe.each(PATHS)('under %j', (path) => {
  const read = (type, input, coerce = true) => parse(holderOf(Attribute(type)), input, { coerce, ...path });

  it.each([
    ['unknown', 'unknown'],
    ['an anyOf with unknown', anyOf('integer', 'unknown')],
  ])('leaves an empty field out of a list of %s', (_, element) => {
    expect(read([element], { value: ['', 'a'] }).orThrow().value).toEqual(['a']);
  });

  it.each([undefined, false])('refuses two columns for an unknown whose own coerce is %s', (coerce) => {
    const Row = decorate(class Row {}, { aB: [Attribute('unknown', { coerce })] });
    const result = parse([Row], [{ 'a b': '1', a_b: '2' }], { coerce: true, ...path });
    expect(found(result)).toEqual(['[0].aB:invalid_type']);
  });

  it.each([
    ['1.500', '1500'],
    [
      ['1.500', '2,5'],
      ['1500', '2.5'],
    ],
  ])('minds a decimal comma in %j for an anyOf with a list', (value, expected) => {
    expect(read(anyOf('decimal', ['decimal']), { value }, { decimal: ',' }).orThrow().value).toEqual(expected);
  });

  it('does not make one integer of two in a list of anyOf', () => {
    const { errors } = read([anyOf('integer', 'boolean')], form('value=101,102'), { decimal: '.' });
    expect([...errors].map(({ details }) => details.reason)).toEqual(['ambiguous_list']);
  });

  describe('a tuple', () => {
    const triple = tuple('integer', nullable('integer'), 'integer');

    it.each([
      'value[0]=1&value[2]=2&value[3]=3',
      'value[5]=1&value[6]=2&value[7]=3',
      'value[0]=1&value[1]=2&value[x]=3',
    ])('refuses the gaps in %s', (text) => {
      expect(found(read(triple, form(text)))).toEqual(['value:invalid_type']);
    });

    it.each(['value[0]=1&value[1]=&value[2]=3', 'value[1]=1&value[2]=&value[3]=3'])('reads %s', (text) => {
      expect(read(triple, form(text)).orThrow().value).toEqual([1, null, 3]);
    });

    it('asks for a list where a longer one gets named keys', () => {
      expect(read(triple, form('value[a]=1&value[b]=2')).errors.fullMessages()).toEqual(['Value must be a list']);
    });

    it('takes named keys for those of its one member, and not for gaps', () => {
      expect(read(tuple(recordOf('integer')), form('value[a]=1')).orThrow().value).toEqual([{ a: 1 }]);
    });
  });
});
