import { AllOrNoneOf, Attribute, AtLeastOneOf, decorate, parse, validate } from 'proviso';
import { build, found, PATHS } from '../helpers';

const contactClass = (Rule) =>
  decorate(class {}, { email: [Attribute('string')], phone: [Attribute('string')] }, [Rule(['email', 'phone'])]);

describe.each(PATHS)('a rule about several attributes, under %j', (path) => {
  it('runs on a patch that has one of them', () => {
    expect(parse(contactClass(AllOrNoneOf), { email: 'a' }, { ...path, partial: true }).valid).toBe(false);
  });

  it('runs where `only` names one of them', () => {
    expect(validate(build(contactClass(AtLeastOneOf)), { ...path, only: 'email' }).valid).toBe(false);
  });

  it('is skipped where one of them has the wrong type', () => {
    expect(found(parse(contactClass(AtLeastOneOf), { email: 5 }, path))).toEqual(['email:invalid_type']);
  });
});
