import { complaintsAbout } from './compile';

it.each([true, false])('says in one line what is wrong with a decorator (legacy: %p)', (isLegacy) => {
  const program = `
    import { Attribute, Each, Nested, Nullable, Optional, Presence } from 'proviso';
    import { Email } from 'proviso/formats';
    class Address { @Presence() street = ''; }
    export class Wrong {
      @Attribute('string') a = 1;
      @Nested(Address) b = new Address();
      @Nested(() => Address) c = 1;
      @Email() d = 1;
      @Optional() e = '';
      @Nullable() f = '';
    }
    export class Right {
      @Email() a?: string | null;
      @Email() b: unknown;
      @Email() c: string | number = 1;
      @Each(Email()) d: string[] = [];
      @Email() e!: \`\${string}@example.com\`;
    }`;
  const sentences = [
    'This type does not fit the type of the property.',
    'Give a function that returns the class, as in @Nested(() => Address).',
    'This type does not fit the type of the property.',
    'This rule checks text, but the property holds none.',
    '@Optional() needs a property that may be undefined.',
    '@Nullable() needs a property that may be null.',
  ];
  expect(complaintsAbout(program, isLegacy)).toEqual(sentences.map((each) => [expect.stringContaining(each)]));
});
