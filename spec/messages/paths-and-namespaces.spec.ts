import { Attribute, humanAttributeName, Label, mapOf, ModelName, Nested, Presence, validate } from 'proviso';
import { modelName } from 'proviso/model';
import { i18nOf } from './helpers';

describe('humanAttributeName with a path', () => {
  class Address {
    @Label('ZIP code') zip = '';
    @Attribute('string') streetName = '';
  }
  class Person {
    @Label('Own code') zip = '';
    @Nested(() => Address) homeAddress;
    @Nested(() => [Person]) contacts;
    @Nested(() => mapOf(Address)) places;
  }

  it.each([
    ['homeAddress.streetName', 'Street name'],
    ['homeAddress.zip', 'ZIP code'],
    ['contacts[2].homeAddress.zip', 'ZIP code'],
    ['contacts.homeAddress.zip', 'ZIP code'],
    ['contacts.2.zip', 'Own code'],
    ['places.work.zip', 'ZIP code'],
    ['places["a.b"].zip', 'ZIP code'],
    ['contacts[2]', 'Contacts'],
    ['undeclared.zip', 'Zip'],
    ['homeAddress.', 'Home address'],
  ])('reads %s as %s', (path, label) => {
    expect(humanAttributeName(Person, path)).toBe(label);
  });

  it("takes the path's translation, the nested class's, the general one, and then @Label", () => {
    const keys = [
      'de.activemodel.attributes.person/contacts/home_address.zip',
      'de.activemodel.attributes.contacts/home_address.zip',
      'de.attributes.contacts/home_address.zip',
      'de.activemodel.attributes.address.zip',
      'de.attributes.zip',
    ];
    const labels = [...keys, ''].map((_, from) => {
      const i18n = i18nOf(Object.fromEntries(keys.slice(from).map((key) => [key, key])));
      return humanAttributeName(class Admin extends Person {}, 'contacts[0].homeAddress.zip', { i18n, locale: 'de' });
    });
    expect(labels).toEqual([...keys, 'ZIP code']);
  });
});

describe.each(['Blog::GuestPost', 'Blog.GuestPost'])('the namespaced name %s', (name) => {
  @ModelName(name)
  class Post {
    @Presence({ message: 'is missing' }) title = '';
  }

  it('leaves the namespace out of the human name alone', () => {
    expect(modelName(Post)).toMatchObject({
      human: 'Guest post',
      singular: 'blog_guest_post',
      i18nKey: 'blog/guest_post',
    });
  });

  it.each(['blog/guest_post', ...(name.includes('::') ? ['blog::guest_post'] : [])])(
    'is translated under %s',
    (key) => {
      const i18n = i18nOf({
        [`de.activemodel.models.${key}`]: 'Gastbeitrag',
        [`de.activemodel.attributes.${key}.title`]: 'Titel',
        [`de.activemodel.errors.models.${key}.attributes.title.blank`]: 'fehlt im %{model}',
      });
      expect(validate(new Post(), { i18n, locale: 'de' }).errors.fullMessages()).toEqual([
        'Titel fehlt im Gastbeitrag',
      ]);
    },
  );
});
