import { Attribute, mapOf, Nested } from 'proviso';
import { Model } from 'proviso/model';

class Address {
  @Attribute('string', { from: 'zip_code' }) zip: string;
  @Nested(() => Address, { from: 'care_of' }) careOf: Address;
  @Nested(() => Address) other: Address;
}

class Customer extends Model {
  @Nested(() => [Address], { from: 'address_list' }) addresses: Address[];
  @Nested(() => mapOf(Address)) named: Map<string, Address>;
  @Nested({ discriminator: 'kind', types: () => ({ address: Address }) }) contact;
  @Attribute(['bigint']) points: bigint[];
}

describe('an attribute with "from", in a nested record', () => {
  it.each([
    [{ addresses: [{ careOf: { zip: '1' } }] }],
    [{ address_list: [{ care_of: { zip: '1' } }] }],
    [{ addresses: { careOf: { zip_code: '1', zip: '2' } } }],
    [new URLSearchParams('addresses[0][careOf][zip]=1')],
  ])('is accepted under its own name %#', (input) => {
    expect(Customer.build(input).addresses[0].careOf.zip).toBe('1');
  });

  it('is accepted in a Map and a union, and the input stays as it was', () => {
    const input = { named: { home: { zip: '1' } }, contact: { kind: 'address', zip: '2' } };
    const { named, contact } = Customer.build(input);
    expect([named.get('home').zip, contact.zip]).toEqual(['1', '2']);
    expect(input).toEqual({ named: { home: { zip: '1' } }, contact: { kind: 'address', zip: '2' } });
  });

  it('ends at deep and at cyclic input', () => {
    let deep = {};
    for (let level = 0; level < 20_000; level++) deep = { careOf: deep };
    const cyclic = { zip: '1' };
    Object.assign(cyclic, { careOf: cyclic, other: cyclic });
    for (const address of [deep, cyclic])
      expect(Customer.build({ addresses: [address] }, { limits: { maxValues: 1000 } }).isValid()).toBe(false);
  });
});

it('builds a Model back from its JSON, bigints included', () => {
  const customer = Customer.build({ address_list: [{ zip_code: '1' }], points: ['9007199254740993'] });
  expect(JSON.stringify(customer)).toBe('{"addresses":[{"zip":"1"}],"points":["9007199254740993"]}');
  expect(Customer.build(JSON.parse(JSON.stringify(customer))).attributes()).toEqual(customer.attributes());
  expect(customer.serialize().points).toEqual([9007199254740993n]);
});

it('refuses attributes in the constructor, which would drop them', () => {
  expect(() => Reflect.construct(Customer, [{ points: [] }])).toThrow('Use Customer.build(attributes)');
});
