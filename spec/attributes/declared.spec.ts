import { Label, parse, Presence } from 'proviso';

it('does not open an attribute to input by labelling it', () => {
  class User {
    @Presence() name: string;
    @Label('Administrator') isAdmin: boolean = false;
  }
  expect(parse(User, { name: 'Ann', isAdmin: true }).orThrow().isAdmin).toBe(false);
});
