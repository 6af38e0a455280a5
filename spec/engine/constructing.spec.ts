import { Attribute, decorate, DefinitionError, parse, Presence } from 'proviso';
import { found, PATHS } from '../helpers';

describe.each(PATHS)('with %o', (path) => {
  it.each(['toString', 'valueOf'])('takes a field named %s for a field', (name) => {
    const Odd = decorate(class {}, { [name]: [Attribute('string'), Presence()] });
    expect(parse(Odd, { [name]: 'a' }, path).orThrow()[name]).toBe('a');
    expect(found(parse(Odd, {}, path))).toEqual([`${name}:blank`]);
  });

  it('names a class whose constructor needs arguments', () => {
    class Money {
      @Attribute('integer') cents;
      constructor({ cents }) {
        this.cents = cents;
      }
    }
    class Price extends Money {}
    expect(() => parse(Price, {}, path)).toThrow(DefinitionError);
    expect(() => parse([Price], [{}], path)).toThrow(/^Price: its constructor failed without arguments/);
  });
});
