import { Attribute, I18n, ModelName } from 'proviso';
import { attributeMethods, isPersisted, Model, modelName, toKey, toParam } from 'proviso/model';
import { markPersisted } from '../../lib/model/persisted';

describe('modelName', () => {
  class NamedPerson {}

  it('gives every form, for a class or an instance', () => {
    expect(modelName(NamedPerson)).toEqual({
      name: 'NamedPerson',
      human: 'Named person',
      singular: 'named_person',
      plural: 'named_people',
      paramKey: 'named_person',
      routeKey: 'named_people',
      i18nKey: 'named_person',
    });
    expect(modelName(new NamedPerson())).toEqual(modelName(NamedPerson));
  });

  it.each([
    ['Sheep', 'sheep', 'sheep_index'],
    ['OnlyChild', 'only_children', 'only_children'],
    ['HTMLCategory', 'html_categories', 'html_categories'],
    ['Blog::Post', 'blog_posts', 'blog_posts'],
  ])('takes the explicit name %s', (name, plural, routeKey) => {
    @ModelName(name)
    class a {}
    class Sub extends a {}
    expect(modelName(a)).toMatchObject({ name, plural, routeKey });
    expect(modelName(Sub).name).toBe('Sub');
  });

  it('translates the human name under the i18nKey', () => {
    const i18n = new I18n({ de: { activemodel: { models: { [modelName(NamedPerson).i18nKey]: 'Mensch' } } } });
    expect(modelName(NamedPerson, { i18n, locale: 'de' }).human).toBe('Mensch');
  });

  it('refuses what has no name', () => {
    expect(() => modelName((() => class {})())).toThrow(/@ModelName/);
    expect(() => modelName({})).toThrow(/give a class/);
  });
});

describe('conversion', () => {
  it.each([
    [7, [7], '7'],
    [0, [0], '0'],
    [[1, 'a'], [1, 'a'], '1-a'],
    [undefined, null, null],
    [null, null, null],
    [[1, null], null, null],
  ])('turns the id %j into a key, and into a param once it is persisted', (id, key, param) => {
    const [plain, model] = [{ id }, Object.assign(new Model(), { id })];
    const seen = () => [
      isPersisted(plain),
      toKey(plain),
      toParam(plain),
      model.isPersisted(),
      model.toKey(),
      model.toParam(),
    ];
    expect(seen()).toEqual([false, key, null, false, key, null]);
    for (const record of [plain, model]) markPersisted(record, true);
    expect(seen()).toEqual([true, key, param, true, key, param]);
    markPersisted(plain, false);
    expect([isPersisted(plain), Reflect.ownKeys(plain)]).toEqual([false, ['id']]);
  });

  it("follows a Model's overrides", () => {
    class Page extends Model {
      isPersisted() {
        return true;
      }
      toKey() {
        return ['en', 'home'];
      }
    }
    expect(new Page().toParam()).toBe('en-home');
  });
});

describe('attributeMethods', () => {
  class Fields extends Model {
    @Attribute('string') name;
    @Attribute('integer') age;
  }
  const attributes = ['name', 'age'] as const;
  const clear = (record, attribute) => (record[attribute] = null);

  it('makes a family from a prefix, a suffix or both', () => {
    const Clearing = attributeMethods(Fields, { prefix: 'clear', attributes }, clear);
    const Asking = attributeMethods(
      Clearing,
      { suffix: 'is', attributes },
      (record, name, other) => record[name] === other,
    );
    class Person extends attributeMethods(
      Asking,
      { prefix: 'reset', suffix: 'ToDefault', attributes: ['age'] },
      (record, name) => record.restore(name),
    ) {}
    const person = Person.build({ name: 'Ann', age: 3 });
    person.clearName();
    expect([person.name, person.ageIs(3), person.nameIs('Ann')]).toEqual([null, true, false]);
    expect(person.resetAgeToDefault().age).toBeUndefined();
    expect([Object.keys(person), 'clearName' in new Fields(), modelName(Clearing).name]).toEqual([
      ['name', 'age'],
      false,
      'Fields',
    ]);
  });

  it.each([
    [{ attributes }, clear, /"prefix", a "suffix"/],
    [{ prefix: 'clear' }, clear, /give "attributes"/],
    [{ prefix: 'clear', attributes: ['nmae'] }, clear, /no member "nmae"/],
    [{ prefix: 'raw', attributes: ['age', 'age'] }, clear, /has a member "rawAge" already/],
    [{ prefx: 'clear', attributes }, clear, /unknown option "prefx"/],
    [{ prefix: 'clear', attributes }, undefined, /give a function/],
  ])('refuses %j', (options, handler, message) => {
    expect(() => attributeMethods(Fields, options as never, handler)).toThrow(message);
  });
});
