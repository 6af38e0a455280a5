import {
  abort,
  After,
  AfterCommit,
  AfterCreate,
  AfterDestroy,
  AfterFind,
  AfterRollback,
  AfterSave,
  AfterTouch,
  AfterUpdate,
  AfterValidation,
  Around,
  AroundCreate,
  AroundDestroy,
  AroundSave,
  AroundUpdate,
  AsyncRuleError,
  Before,
  BeforeCreate,
  BeforeDestroy,
  BeforeSave,
  BeforeUpdate,
  BeforeValidation,
  callWith,
  decorate,
  DefineCallbacks,
  DefinitionError,
  Nested,
  observe,
  Presence,
  runCallbacks,
  runCallbacksAsync,
  RunsCallbacks,
  SkipCallback,
  Validate,
  validate,
  validateAsync,
  withOptions,
} from 'proviso';
import { classInfo } from '../../lib/metadata/class-info';
import { chainOf } from '../../lib/callbacks/chain';
import { planOf } from '../../lib/plan/plan';
import { build, found, holderOf, tick } from '../helpers';

let trace;
beforeEach(() => (trace = []));

const note = (name) => () => void trace.push(name);
const action = () => (trace.push('action'), 'done');
const classWith = (...decorators) => decorate(class Parcel {}, {}, decorators);

describe.each([
  ['runCallbacks', runCallbacks],
  ['runCallbacksAsync', runCallbacksAsync],
])('%s', (_, run) => {
  const save = async (decorators, options?, act = action) => [
    await run(new (classWith(...decorators))(), 'save', act, options),
    trace.join(' '),
  ];

  it('takes functions, objects and classes', async () => {
    const object = {
      name: 'object',
      beforeSave(record, { state }) {
        trace.push(`${this.name}:${record.constructor.name}:${state}`);
      },
    };
    class Instance {
      aroundSave(_, next) {
        trace.push(`instance:${next()}`);
      }
    }
    class Static {
      static afterSave() {
        trace.push('static');
      }
    }
    expect(
      await save([BeforeSave(object), AroundSave(Instance), AfterSave(Static), AfterSave(note('function'))], {
        state: 1,
      }),
    ).toEqual(['done', 'object:Parcel:1 action instance:done static function']);
  });

  it('goes by the context', async () => {
    const callbacks = [BeforeSave(note('on'), { on: ['a', 'b'] }), BeforeSave(note('except'), { exceptOn: 'b' })];
    expect(await save(callbacks, { context: 'b' })).toEqual(['done', 'on action']);
  });

  it('halts on false only under haltOnFalse', async () => {
    expect((await save([BeforeSave(() => false), AfterSave(() => false), AfterSave(note('after'))]))[1]).toBe(
      'action after',
    );
    expect(
      await save([DefineCallbacks('save', { haltOnFalse: true }), BeforeSave(() => 0), BeforeSave(() => false)]),
    ).toEqual([false, 'action after']);
  });

  it('goes on under haltOnFalse for any answer but false', async () => {
    const callbacks = [undefined, null, 0, '', true].map((answer) => BeforeSave(() => answer));
    expect(await save([DefineCallbacks('save', { haltOnFalse: true }), ...callbacks])).toEqual(['done', 'action']);
  });

  it('runs a function as often as it is declared', async () => {
    const again = note('again');
    expect(await save([BeforeSave(again), BeforeSave(again)])).toEqual(['done', 'again again action']);
  });

  it('takes a function whose source says "class"', async () => {
    expect(await save([BeforeSave(() => trace.push('first class'))])).toEqual(['done', 'first class action']);
  });

  it('takes from withOptions what applies to a callback', async () => {
    const shared = withOptions({ on: 'a', allowNil: true }, BeforeSave(note('before')));
    await save([shared], { context: 'b' });
    expect((await save([shared], { context: 'a' }))[1]).toBe('action before action');
  });

  it.each([
    ['create', BeforeCreate, AroundCreate, AfterCreate],
    ['update', BeforeUpdate, AroundUpdate, AfterUpdate],
    ['destroy', BeforeDestroy, AroundDestroy, AfterDestroy],
  ])('runs the shorthands of %s in their places', async (event, before, around, after) => {
    const Parcel = classWith(
      after(note('after')),
      before(note('before')),
      around((_, next) => (trace.push('around'), next(), trace.push('/around'))),
    );
    await run(new Parcel(), 'save');
    await run(new Parcel(), event, action);
    expect(trace.join(' ')).toBe('before around action /around after');
  });

  it.each([
    ['find', AfterFind],
    ['touch', AfterTouch],
    ['rollback', AfterRollback],
  ])('takes only after callbacks for %s', async (event, after) => {
    await run(new (classWith(after(note('after'))))(), event, action);
    expect(trace).toEqual(['action', 'after']);
    await expect(async () => run(new (classWith(Before(event, note('x'))))(), event)).rejects.toThrow(
      /takes only after/,
    );
  });

  it('runs every after-rollback callback, and throws one exception as it is, or several as one', async () => {
    const fail = (error) =>
      AfterRollback(() => {
        throw error;
      });
    const rollback = async (...callbacks) => run(new (classWith(...callbacks))(), 'rollback');
    const [one, two] = [new RangeError('one'), new Error('two')];
    await expect(rollback(fail(one), AfterRollback(note('later')))).rejects.toBe(one);
    expect(trace).toEqual(['later']);
    await expect(rollback(fail(one), fail(two))).rejects.toMatchObject({ name: 'AggregateError', message: 'one; two' });
    await expect(rollback(fail(one), fail(undefined))).rejects.toMatchObject({ errors: [one, undefined] });
  });

  it('counts an around callback that never calls next as a halt', async () => {
    const outer = AroundSave((_, next) => trace.push(`inner gave ${next()}`));
    expect(await save([outer, AroundSave(() => 'done'), AfterSave(note('after'))])).toEqual([
      false,
      'inner gave false',
    ]);
  });

  it('runs after callbacks last, even beside a prepended around callback', async () => {
    const around = AroundSave((_, next) => (next(), trace.push('/around')), { prepend: true });
    expect(
      (
        await save([
          AfterSave(note('after1')),
          around,
          AfterSave(note('after2')),
          AfterSave(note('after0'), { prepend: true }),
        ])
      )[1],
    ).toBe('action /around after0 after1 after2');
  });

  it('halts at an abort in the action or in an after callback', async () => {
    expect(await save([AfterSave(note('after'))], undefined, abort)).toEqual([false, '']);
    expect(await save([AfterSave(() => abort()), AfterSave(note('after'))])).toEqual([false, 'action']);
  });

  it('lets an exception through, and cancels the rest', async () => {
    const boom = () => {
      throw new Error('boom');
    };
    await expect(
      save([AroundSave((_, next) => (next(), trace.push('/around'))), BeforeSave(boom), AfterSave(note('after'))]),
    ).rejects.toThrow('boom');
    expect(trace).toEqual([]);
    const rescue = AroundSave((_, next) => {
      try {
        next();
      } catch {
        trace.push('rescued');
      }
    });
    expect(await save([rescue, AfterSave(note('after'))], undefined, boom)).toEqual([false, 'rescued']);
  });

  it('throws when next is called twice, or late', async () => {
    await expect(save([AroundSave((_, next) => [next(), next()])])).rejects.toThrow(
      /@AroundSave on Parcel: next\(\) was called twice/,
    );
    let kept;
    await save([AroundSave((_, next) => void (kept = next))]);
    expect(kept).toThrow(DefinitionError);
    expect(trace).toEqual(['action']);
  });

  it('runs every after-commit callback, and then throws', async () => {
    const fail = (message) =>
      AfterCommit(() => {
        throw new Error(message);
      });
    const commit = async (...callbacks) => run(new (classWith(...callbacks))(), 'commit');
    await expect(commit(fail('one'), AfterCommit(note('later')))).rejects.toThrow(new Error('one'));
    expect(trace).toEqual(['later']);
    await expect(commit(fail('one'), fail('two'))).rejects.toMatchObject({
      errors: [{ message: 'one' }, { message: 'two' }],
    });
    expect(await commit(AfterCommit(() => false))).toBe(true);
  });

  it('throws for an event that the class never defined, listing those it has', async () => {
    await expect(async () => run(new (classWith(DefineCallbacks(['ship', 'pack'])))(), 'shp')).rejects.toThrow(
      /Parcel has no event "shp"\. It has: validation, .*ship, pack/,
    );
    await expect(save([Before('shp', note('x'))])).rejects.toThrow(/@Before on Parcel: Parcel has no event "shp"/);
    await expect(save([DefineCallbacks('ship', { only: 'after' }), Around('ship', note('x'))])).rejects.toThrow(
      /takes only after/,
    );
    await expect(save([SkipCallback('before', 'save', 'nope')])).rejects.toThrow(/no before "save" callback "nope"/);
  });
});

describe('async chains', () => {
  const slowly = async () => (await tick(), action());

  it('wait for the rest even where an around callback does not', async () => {
    const Parcel = classWith(
      AroundSave((_, next) => void next()),
      AfterSave(note('after')),
    );
    expect([await runCallbacksAsync(new Parcel(), 'save', slowly), trace]).toEqual(['done', ['action', 'after']]);
  });

  it('lose no exception that an around callback did not look at', async () => {
    const failing = () => Promise.reject(new Error('boom'));
    const run = (around) => runCallbacksAsync(new (classWith(AroundSave(around)))(), 'save', failing);
    await expect(
      run(async (_, next) => {
        next();
        await tick(2);
      }),
    ).rejects.toThrow('boom');
    await expect(run((_, next) => next().finally(note('finally')))).rejects.toThrow('boom');
    expect(await run((_, next) => next().catch(note('rescued')))).toBe(false);
    expect(trace).toEqual(['finally', 'rescued']);
  });

  it('are refused by runCallbacks', () => {
    expect(() => runCallbacks(new (classWith(BeforeSave(async () => {})))(), 'save', action)).toThrow(
      /@BeforeSave on Parcel returned a promise.*runCallbacksAsync/,
    );
    expect(() => runCallbacks(new (classWith())(), 'save', async () => {})).toThrow(AsyncRuleError);
    expect(trace).toEqual([]);
  });
});

it("calls a subclass's override, and skips unless a guard holds", () => {
  class Parent {
    keep = false;
    @BeforeSave() @AfterSave() private log() {
      trace.push('parent');
    }
  }
  @SkipCallback('after', 'save', 'log', { unless: 'keep' })
  class Child extends Parent {
    log() {
      trace.push('child');
    }
  }
  runCallbacks(new Child(), 'save', action);
  runCallbacks(build(Child, { keep: true }), 'save');
  expect(trace.join(' ')).toBe('child action child child');
});

it("keeps a parent's #private callback beside a subclass's of the same name", () => {
  // Only standard decorators reach a #private method, so this one is applied as their compiler would.
  const declare = (Class, method) => {
    const metadata = (Class[Symbol.metadata] = Object.create(Class[Symbol.metadata] ?? null));
    const context = {
      kind: 'method',
      name: '#log',
      private: true,
      static: false,
      access: { get: () => method },
      metadata,
    };
    BeforeSave()(method, context as never);
    return Class;
  };
  const Child = declare(class extends declare(class {}, note('parent')) {}, note('child'));
  runCallbacks(new Child(), 'save');
  expect(trace).toEqual(['parent', 'child']);
});

it('composes a chain once, and plans none for a class without callbacks', () => {
  const Parcel = classWith(
    BeforeSave(note('x')),
    Validate(() => {}),
  );
  expect(chainOf(classInfo(Parcel), 'save')).toBe(chainOf(classInfo(Parcel), 'save'));
  expect(planOf(classInfo(Parcel), false)).toMatchObject({ callbacks: undefined, preludes: [] });
});

it.each([
  [() => holderOf(BeforeSave()), /goes on a method/],
  [() => classWith(BeforeSave()), /needs a function, or an object or class with a beforeSave\(\) method/],
  [() => classWith(BeforeSave(class {})), /beforeSave\(\) method/],
  [() => classWith(BeforeSave(() => {}, { allowNil: true })), /unknown option "allowNil"/],
  [() => classWith(After(undefined, () => {})), /event's name/],
  [() => classWith(DefineCallbacks('ship', { only: 'during' })), /"only" must be/],
  [() => classWith(SkipCallback('save', 'before', 'x')), /kind first/],
  [() => holderOf(RunsCallbacks('save')), /goes on a method/],
  [() => classWith(AfterCommit(() => {}, { on: 'craete' })), /"on" must be "create" or "update" or "destroy"/],
  [() => runCallbacks(null, 'save'), /an instance/],
  [() => runCallbacks('text' as never, 'save'), /runCallbacks: give an instance/],
  [() => runCallbacks(new (classWith())(), 'save', { context: 'a' } as never), /the action must be a function/],
  [() => runCallbacks(new (classWith())(), 'save', action, { skipCallbacks: 5 as never }), /"skipCallbacks" must be/],
  [
    () => runCallbacks(new (classWith(BeforeSave(note('x'))))(), 'save', action, { skipCallbacks: note('x') }),
    /no callback like the one given\. It has: none by name\./,
  ],
  [
    () =>
      decorate(
        class {
          log() {}
        },
        { log: [BeforeSave({}, { on: 'a' })] },
      ),
    /on a method it takes options alone/,
  ],
  [
    () =>
      decorate(
        class {
          log() {}
        },
        { log: [RunsCallbacks('')] },
      ),
    /@RunsCallbacks on .*event's name/,
  ],
  [() => classWith(AfterRollback(() => {}, { exceptOn: 'craete' })), /"exceptOn" must be "create"/],
  [() => classWith(DefineCallbacks([])), /@DefineCallbacks on Parcel: give the event's name/],
  [() => classWith(DefineCallbacks(['ship', ''])), /event's name/],
  [() => observe([], { afterSave() {} }), /observe: give a model class/],
  [() => observe([classWith(), undefined], { afterSave() {} }), /give a model class/],
  [() => observe(classWith(), undefined), /then the observer/],
  [() => abort(), /nothing to halt$/],
  [() => abort('why'), /nothing to halt: why/],
])('refuses misuse: %#', (declare, message) => {
  expect(declare).toThrow(message);
});

describe('@RunsCallbacks', () => {
  @DefineCallbacks(['ship', 'pack'])
  class Order {
    blocked = false;
    @RunsCallbacks('ship') @RunsCallbacks('pack') ship(to, by) {
      return [this, to, by];
    }
    @RunsCallbacks('ship') async shipLater(to) {
      await tick();
      trace.push('action');
      return to;
    }
    @RunsCallbacks('ship') shipEventually() {
      return tick().then(action);
    }
    @Before('ship', { if: 'blocked' }) stop() {
      abort();
    }
    @After('ship') @After('pack') notify() {
      trace.push('notify');
    }
  }

  it('keeps arguments, result, this and name', () => {
    const order = new Order();
    expect(order.ship('Graz', 'rail')).toEqual([order, 'Graz', 'rail']);
    expect([order.ship.name, order.ship.length, trace.length]).toEqual(['ship', 2, 2]);
    expect(build(Order, { blocked: true }).ship()).toBe(false);
  });

  it('waits for a method that gives a promise', async () => {
    expect([await new Order().shipLater('Graz'), await new Order().shipEventually()]).toEqual(['Graz', 'done']);
    expect(trace.join(' ')).toBe('action notify action notify');
    await expect(build(Order, { blocked: true }).shipLater()).resolves.toBe(false);
  });

  it('never turns a synchronous method into a promise', async () => {
    const Slow = decorate(class extends Order {}, {}, [Before('ship', tick)]);
    expect(() => new Slow().ship()).toThrow(/Declare Order\.ship as async/);
    expect(await new Slow().shipLater(1)).toBe(1);
  });

  it('refuses an async after callback on a synchronous method', () => {
    const Slow = decorate(class extends Order {}, {}, [After('ship', tick)]);
    expect(() => new Slow().ship()).toThrow(AsyncRuleError);
  });

  it('works through decorate', () => {
    const Plain = decorate(
      class {
        save() {
          return action();
        }
      },
      { save: [RunsCallbacks('save')] },
      [AfterSave(note('after'))],
    );
    expect([new Plain().save(), trace]).toEqual(['done', ['action', 'after']]);
  });

  it('skips a callback for one call, and for no concurrent one', async () => {
    const order = new Order();
    await Promise.all([
      callWith(order, { skipCallbacks: 'notify' }).shipLater(),
      order.shipLater(),
      runCallbacksAsync(order, 'ship', tick, { skipCallbacks: ['notify'] }),
    ]);
    callWith(order, { skipCallbacks: 'notify' }).ship();
    expect(trace.join(' ')).toBe('action action notify');
    expect(() => callWith(order, { skipCallbacks: 'notfy' }).ship()).toThrow(
      /no callback "notfy"\. It has: stop, notify/,
    );
    expect(() => callWith(order, {}).notify()).toThrow(/Order\.notify has no @RunsCallbacks/);
  });
});

describe('validation callbacks', () => {
  class Post {
    @Presence() title;
    reason;
    @BeforeValidation({ on: 'create' }) fill() {
      this.title ??= 'Untitled';
    }
    @BeforeValidation({ if: (post) => post.reason !== undefined }) stop() {
      abort(this.reason ?? undefined);
    }
    @AfterValidation() count({ errors, context }) {
      trace.push(`${context}:${errors.size}`);
    }
  }

  it('see the context, and the after ones run with or without errors', () => {
    expect([
      validate(new Post(), { context: 'create' }).valid,
      validate(new Post(), { context: 'x', stopAtFirstError: true }).valid,
    ]).toEqual([true, false]);
    expect(trace).toEqual(['create:0', 'x:1']);
  });

  it('halt, with a base error only where there is a reason', async () => {
    const silent = validate(build(Post, { reason: null }));
    expect([silent.valid, silent.halted, silent.errors.size]).toEqual([false, true, 0]);
    expect(() => silent.orThrow()).toThrow(/^Validation failed$/);
    expect((await validateAsync(build(Post, { reason: 'It is locked' }), { only: 'title' })).errors.messages()).toEqual(
      { base: ['It is locked'] },
    );
    expect(trace).toEqual([]);
  });

  it('halt the whole run from a nested record, or from a rule', async () => {
    const result = validate(build(holderOf(Nested(() => [Post])), { value: [build(Post, { reason: 'locked' })] }));
    expect([result.valid, result.halted, found(result)]).toEqual([false, true, ['value[0]:locked']]);
    expect(validate(new (classWith(Validate(() => abort('No'), { warning: true })))())).toMatchObject({
      valid: false,
      halted: true,
      errors: { size: 1 },
    });
    expect(await validateAsync(new (classWith(Validate(async () => abort())))())).toMatchObject({
      valid: false,
      halted: true,
    });
  });

  it('keep the reason of a halt under only and partial', () => {
    const Locked = decorate(holderOf(Presence()), {}, [AfterValidation(() => abort('It is locked'))]);
    for (const options of [{ only: 'value' }, { partial: true }])
      expect(validate(build(Locked, { value: 1 }), options).errors.fullMessages()).toEqual(['It is locked']);
  });

  it('are skipped by their whole name alone', () => {
    const Longer = decorate(
      class extends Post {
        fillMore() {}
      },
      { fillMore: [BeforeValidation()] },
    );
    expect(validate(new Longer(), { context: 'create', skipCallbacks: 'fillMore' }).valid).toBe(true);
  });

  it('can be skipped for one call', () => {
    expect(validate(new Post(), { context: 'create', skipCallbacks: 'fill' }).valid).toBe(false);
    expect(() => validate(new Post(), { skipCallbacks: 'fil' })).toThrow(/no callback "fil"/);
  });
});

describe('observers', () => {
  class Audit {
    beforeSave(record) {
      trace.push(`audit ${record.constructor.name}`);
    }
    afterSave() {
      trace.push('/audit');
    }
    afterValidation(_, { errors }) {
      trace.push(`errors ${errors.size}`);
    }
  }

  it("run after the model's own callbacks, on subclasses too, until detached", () => {
    const Parent = classWith(BeforeSave(note('before')));
    const Child = decorate(class Child extends Parent {}, {}, [BeforeSave(note('child')), AfterSave(note('after'))]);
    const Other = holderOf(Presence());
    const exercise = (options?) => {
      trace = [];
      runCallbacks(new Child(), 'save', action, options);
      validate(new Other());
      return trace.join(', ');
    };
    const unobserved = exercise();
    const detach = observe([Parent, Child, Other], Audit);
    expect(exercise()).toBe('before, child, audit Child, action, after, /audit, errors 1');
    expect(exercise({ skipCallbacks: Audit })).toBe(`${unobserved}, errors 1`);
    detach();
    expect(exercise()).toBe(unobserved);
  });

  it('may be objects, and may halt', () => {
    const Parcel = classWith(DefineCallbacks('ship_out'));
    observe(Parcel, { beforeShipOut: () => abort() });
    expect(runCallbacks(new Parcel(), 'ship_out', action)).toBe(false);
  });

  it('may have static hooks, and helpers beside them', () => {
    const Parcel = classWith(DefineCallbacks('ship-out'));
    class Static {
      static beforeShipOut() {
        this.thereafterNote();
      }
      static thereafterNote() {
        trace.push('static');
      }
    }
    observe(Parcel, Static);
    observe(Parcel, { afterShipOut: note('object') });
    runCallbacks(new Parcel(), 'ship-out', action);
    expect(trace).toEqual(['static', 'action', 'object']);
  });

  it('are skipped by instance or by class', () => {
    const [Parcel, audit] = [classWith(), new Audit()];
    observe(Parcel, audit);
    for (const skipCallbacks of [audit, Audit]) runCallbacks(new Parcel(), 'save', action, { skipCallbacks });
    expect(trace).toEqual(['action', 'action']);
  });

  it('do not make a class without declarations pass', () => {
    class Bare {}
    observe(Bare, Audit);
    expect(() => validate(new Bare())).toThrow(/Bare: the class has no declarations/);
  });

  it('are refused where a hook would never be called', () => {
    expect(() => observe(classWith(), { afterSafe() {} })).toThrow(/afterSafe\(\) would never be called.*afterSave/);
    expect(() => observe(classWith(), class Idle {})).toThrow(/Idle: the observer has no hook method/);
    expect(() => observe(new Audit(), classWith())).toThrow(/give a model class/);
  });
});

it('takes an observer that has no prototype', () => {
  const Holder = holderOf(Presence());
  const afterValidation = jest.fn();
  observe(Holder, Object.assign(Object.create(null), { afterValidation }));
  validate(new Holder());
  expect(afterValidation).toHaveBeenCalledTimes(1);
});
