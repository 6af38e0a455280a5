import { Associated, Attribute, decorate, Nested, Normalizes, parse, Presence, validate, Validate } from 'proviso';
import { build, codes, found, holderOf } from '../helpers';

describe('a weaker check spares no stronger one', () => {
  class Address {
    @Attribute('string') city = 'Graz';
    @Attribute('string') @Presence() zip;
    @Validate() noticeable() {}
  }
  const shared = new Address();

  it('where @Associated only warns of a record that is also @Nested', () => {
    const result = parse(
      holderOf(
        Nested(() => Address),
        Associated({ warning: true }),
      ),
      { value: { city: 5, zip: '1' } },
    );
    expect([found(result), result.warnings.size]).toEqual([['value.city:invalid_type'], 1]);
  });

  it('where a warning met the same record under another attribute', () => {
    const Pair = decorate(class {}, { a: [Associated({ warning: true })], b: [Nested(() => Address)] });
    expect(found(validate(build(Pair, { a: shared, b: shared })))).toEqual(['b.zip:blank']);
  });

  it('under only and partial', () => {
    const pair = build(decorate(class {}, { a: [Nested(() => Address)], b: [Nested(() => [Address])] }), {
      a: shared,
      b: [shared],
    });
    expect(found(validate(pair, { only: ['a.city', 'b.zip'] }))).toEqual(['b[0].zip:blank']);
    expect(found(validate(pair, { partial: true }))).toEqual(['b[0].zip:blank']);
  });
});

describe('a plain object that stands for a class with fields of its own', () => {
  class Address {
    #isStrict = true;
    needsZip = true;
    @Normalizes((zip) => zip.trim()) @Presence({ if: ['needsZip', 'isStrict'] }) zip = 'default';
    isStrict = () => this.#isStrict;
  }
  const nested = Nested(() => Address);

  it("is checked by the class's guards, and without its defaults", () => {
    expect(codes(nested, { isStrict: false })).toEqual(['blank']);
  });

  it('may be frozen, though the class has a normaliser', () => {
    expect(codes(nested, Object.freeze({ zip: ' 1 ' }))).toEqual([]);
  });
});
