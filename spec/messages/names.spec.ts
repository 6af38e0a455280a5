import {
  AtLeastOneOf,
  Attribute,
  Confirmation,
  decorate,
  DefinitionError,
  Each,
  Errors,
  humanAttributeName,
  Label,
  ModelName,
  Nested,
  parse,
  Presence,
  recordOf,
  Validate,
  validate,
} from 'proviso';
import { build, PATHS } from '../helpers';
import { i18nOf } from './helpers';

describe('humanAttributeName', () => {
  class User {
    @Label('E-mail') email;
  }
  class Admin extends User {}

  it.each([
    ['firstName', 'First name'],
    ['first_name', 'First name'],
    ['authorId', 'Author'],
    ['authorID', 'Author'],
    ['id', 'Id'],
    ['_id', 'Id'],
    ['HTMLBody', 'Html body'],
    ['größeInCm', 'Größe in cm'],
    ['名前', '名前'],
    ['constructor', 'Constructor'],
  ])('reads %s as %s', (attribute, label) => {
    expect(humanAttributeName(User, attribute)).toBe(label);
  });

  it("takes the class's translation, an ancestor's, the general one, English, and then @Label", () => {
    const keys = [
      'de.activerecord.attributes.admin.email',
      'de.activemodel.attributes.user.email',
      'de.attributes.email',
      'en.attributes.email',
    ];
    const labels = [0, 1, 2, 3, 4].map((from) =>
      humanAttributeName(Admin, 'email', {
        i18n: i18nOf(Object.fromEntries(keys.slice(from).map((key) => [key, key]))),
        locale: 'de-CH',
      }),
    );
    expect(labels).toEqual([...keys, 'E-mail']);
  });

  it('lets a subclass have another @Label', () => {
    class Guest extends User {
      @Label('Contact') email = '';
    }
    expect([Guest, User].map((Class) => humanAttributeName(Class, 'email'))).toEqual(['Contact', 'E-mail']);
  });

  it('refuses misuse', () => {
    expect(() => humanAttributeName(new User() as never, 'email')).toThrow(DefinitionError);
    expect(() => humanAttributeName(User, 'email', { lang: 'de' } as never)).toThrow('unknown option "lang"');
    expect(() => decorate(class {}, { a: [Label('')] })).toThrow('give the name as a string');
    expect(() => decorate(class {}, { a: [ModelName('A')] })).toThrow(DefinitionError);
  });
});

describe('labels in messages', () => {
  it('follow a @Label that is declared after first use', () => {
    const Late = decorate(class {}, { name: [Presence()] });
    expect(validate(new Late()).errors.fullMessages()).toEqual(["Name can't be blank"]);
    decorate(Late, { name: [Label('Nickname')] });
    expect(validate(new Late()).errors.fullMessages()).toEqual(["Nickname can't be blank"]);
  });

  it('name the attributes among the details', () => {
    @AtLeastOneOf('email', 'phoneNumber')
    class Contact {
      @Label('E-mail') email;
      phoneNumber;
      @Label('PIN') @Confirmation() pin = '1';
      pinConfirmation = '2';
    }
    expect(validate(new Contact()).errors.fullMessages()).toEqual([
      "Pin confirmation doesn't match PIN",
      'At least one of E-mail, Phone number must be given',
    ]);
  });

  it('give %{model} from a translation, @ModelName or the class', () => {
    class BankAccount {
      @Presence({ message: '%{model}/%{attribute}' }) ownerId;
    }
    @ModelName('Savings')
    class A extends BankAccount {}
    class Child extends A {}
    const i18n = i18nOf({ 'de.activerecord.models.bank_account': { one: 'Konto', other: 'Konten' } });
    const said = (Class, locale?) => validate(new Class(), { i18n, locale }).errors.on('ownerId')[0];
    expect([said(BankAccount), said(A), said(Child), said(Child, 'de')]).toEqual([
      'Bank account/Owner',
      'Savings/Owner',
      'Child/Owner',
      'Konto/Owner',
    ]);
  });

  it('are left out of an error on the base', () => {
    expect(new Errors().addToBase('Try again').fullMessage).toBe('Try again');
  });
});

describe.each(PATHS)('nested errors with %j', (path) => {
  @AtLeastOneOf('street', 'city')
  class Address {
    @Attribute('string') street = 'High Street';
    @Attribute('string') city;
    @Attribute('string') @Label('ZIP') @Presence() zip = '1';
  }
  class Line {
    @Attribute('string') @Presence() unitName;
  }
  class Order {
    @Nested(() => Address) billingAddress;
    @Nested(() => [Line]) lines;
    @Nested(() => recordOf(Line)) extras;
    @Attribute(['string']) @Each(Presence()) tags = [];
  }
  const said = (input, options = {}, Class: unknown = Order) =>
    parse(Class as never, input, { ...path, ...options }).errors.fullMessages();

  it.each([
    [{ billingAddress: { zip: '' } }, "Billing address ZIP can't be blank"],
    [{ billingAddress: { zip: 1 } }, 'Billing address ZIP must be text'],
    [{ billingAddress: { street: '' } }, 'Billing address: At least one of Street, City must be given'],
    [{ billingAddress: [] }, 'Billing address must be an object'],
    [{ lines: [{ unitName: 'a' }, {}] }, "Lines #2 unit name can't be blank"],
    [{ lines: [1] }, 'Lines #1 must be an object'],
    [{ extras: { giftWrap: {} } }, "Extras giftWrap unit name can't be blank"],
    [{ tags: ['a', ''] }, "Tags #2 can't be blank"],
    [null, 'Order must be an object'],
  ])('read naturally for %j', (input, message) => {
    expect(said(input)).toEqual([message]);
  });

  it('name the class for a list at the top', () => {
    expect(said([{}], {}, [Line])).toEqual(["Line #1 unit name can't be blank"]);
  });

  it("use each class's own translations, and the locale's way of joining them", () => {
    const i18n = i18nOf({
      'ja.errors': {
        format: '%{attribute}%{message}',
        nested_format: '%{parent}の%{attribute}',
        element_format: '%{parent}[%{index}]',
      },
      'ja.activemodel.attributes': { order: { lines: '明細', unit_name: 'wrong' }, line: { unit_name: '単位' } },
      'ja.activemodel.errors.models': { order: { blank: 'wrong' }, line: { blank: 'が空です' } },
    });
    const order = build(Order, { lines: [new Line()] });
    expect(validate(order, { ...path, i18n, locale: 'ja' }).errors.fullMessages()).toEqual(['明細[0]の単位が空です']);
  });
});

describe('an error that is added to a nested attribute', () => {
  class Line {
    @Label('SKU') sku = 'A1';
  }
  class Order {
    @Nested(() => [Line]) lines = [new Line()];
    extras = new Map([['gift', new Line()]]);

    @Validate()
    hasNoRepeats({ errors }) {
      errors.add('lines[0].sku', 'taken');
    }
  }
  const i18n = i18nOf({ 'en.activemodel.errors.models.line.attributes.sku.taken': '%{value} repeats in a %{model}' });
  const added = (attribute) => new Errors(new Order(), { i18n }).add(attribute, 'taken').fullMessage;

  it("uses the nested class's names, keys and value", () => {
    expect(added('lines[0].sku')).toBe('Lines #1 SKU A1 repeats in a Line');
    expect(added('extras.gift.sku')).toBe('Extras gift SKU A1 repeats in a Line');
  });

  it('does so from a rule of a record that is nested itself', () => {
    class Cart {
      @Nested(() => Order) order = new Order();
    }
    expect(validate(new Cart(), { i18n }).errors.fullMessages()).toEqual(['Order lines #1 SKU A1 repeats in a Line']);
  });

  it('derives the names where the path leads to no record', () => {
    expect(added('lines[5].unitName')).toBe('Lines #6 unit name has already been taken');
  });
});
