import { FormApi } from '@tanstack/form-core';
import { initTRPC } from '@trpc/server';
import { Attribute, Dto, Length, Presence } from 'proviso';
import { schemaOf } from 'proviso/schema';
import { complaintsAbout } from '../typescript/compile';

it('has an input type that TanStack Form compiles with, and with which tRPC refuses {}', () => {
  const program = `
    import { FormApi } from '@tanstack/form-core';
    import { initTRPC } from '@trpc/server';
    import { Attribute, Dto, Nested, Optional } from 'proviso';
    import { schemaOf } from 'proviso/schema';
    @Dto() class Line { @Attribute('string') sku!: string; }
    @Dto() class Order {
      @Attribute('date') dueOn!: Date;
      @Optional() @Attribute('string') note?: string;
      @Nested(() => [Line]) lines!: Line[];
      total() { return this.lines.length; }
    }
    @Dto({ keys: 'snake_case' }) class Page { @Attribute('string') rawHTMLText2!: string; }

    const defaultValues = { dueOn: new Date(), lines: [{ sku: '' }] };
    new FormApi({ defaultValues, validators: { onChange: schemaOf(Order, { exactInput: true }) } });

    const { procedure, router } = initTRPC.create();
    const caller = router({
      order: procedure.input(schemaOf(Order, { exactInput: true })).query(({ input }) => input.total()),
      patch: procedure.input(schemaOf(Order, { exactInput: true, partial: true })).query(() => 1),
      page: procedure.input(schemaOf(Page, { exactInput: 'snake_case' })).query(() => 1),
      loose: procedure.input(schemaOf(Order)).query(() => 1),
    }).createCaller({});
    caller.order(defaultValues);
    caller.patch({});
    caller.page({ raw_html_text2: '' });
    caller.loose({});
    // @ts-expect-error
    caller.order({});
    // @ts-expect-error
    caller.page({ rawHTMLText2: '' });`;
  expect(complaintsAbout(program)).toEqual([]);
});

@Dto()
class Signup {
  @Length({ minimum: 2 }) name: string;
}

it("shows a field's error in TanStack Form", async () => {
  // Its developer tools keep trying to connect.
  jest.useFakeTimers({ advanceTimers: true });
  const form = new FormApi({
    defaultValues: { name: 'a' },
    validators: { onSubmit: schemaOf(Signup, { exactInput: true }) },
  });
  await form.handleSubmit();
  jest.useRealTimers();
  expect(form.state.errorMap.onSubmit).toMatchObject({ name: [{ message: 'is too short (minimum is 2 characters)' }] });
});

it('checks the input of a tRPC procedure', async () => {
  const { procedure, router } = initTRPC.create();
  const greet = procedure.input(schemaOf(Signup, { exactInput: true })).query(({ input }) => input instanceof Signup);
  const caller = router({ greet }).createCaller({});
  expect(await caller.greet({ name: 'Ann' })).toBe(true);
  await expect(caller.greet({})).rejects.toMatchObject({ code: 'BAD_REQUEST' });
});

it('refuses to give a type that would be untrue', () => {
  class Loose {
    @Presence() name: string;
  }
  @Dto({ keys: 'snake_case' })
  class Snake {
    @Attribute('string') firstName;
  }
  expect(() => schemaOf(Loose, { exactInput: true })).toThrow(/for a @Dto class, which Loose is not/);
  expect(() => schemaOf([Snake], { exactInput: true })).toThrow('for Snake, give exactInput: "snake_case".');
});
