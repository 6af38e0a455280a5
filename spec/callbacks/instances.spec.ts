import {
  abort,
  Attribute,
  BeforeValidation,
  DefineCallbacks,
  Nested,
  observe,
  parse,
  Presence,
  runCallbacks,
  Validate,
  validate,
  validateAsync,
} from 'proviso';
import { reactive } from 'vue';
import { revision } from '../../lib/metadata/store';
import { found, PATHS, tick } from '../helpers';

let log, detachers;
beforeEach(() => void ([log, detachers] = [[], []]));
afterEach(() => detachers.forEach((detach) => detach()));

const watch = (...args: Parameters<typeof observe>) => (detachers.push(observe(...args)), args[0] as never);

@DefineCallbacks('ship')
class Line {
  @Attribute('string') @Presence() sku = 'a';
}

class Order {
  @Nested(() => [Line]) lines = [new Line(), new Line()];
}

class Strict {
  afterValidation(_, { errors }) {
    errors.add('sku', 'taken');
  }
}

describe.each(PATHS)('an observer of one instance, with %j', (path) => {
  it('runs for a record that would pass at a glance, and for no other', () => {
    const line = watch(new Line(), Strict);
    expect([found(validate(line, path)), found(validate(new Line(), path))]).toEqual([['sku:taken'], []]);
  });

  it('runs for a nested record', () => {
    const order = new Order();
    watch(order.lines[1], Strict);
    expect(found(validate(order, path))).toEqual(['lines[1].sku:taken']);
  });

  it('runs in parse, where the constructor attaches it', () => {
    class Watched extends Line {
      constructor() {
        super();
        watch(this, Strict);
      }
    }
    expect(found(parse([Watched], [{ sku: 'b' }], path))).toEqual(['[0].sku:taken']);
  });

  it("comes after the class's callbacks and observers, and wraps the rules", async () => {
    class Tidy {
      @BeforeValidation() tidy() {
        log.push('own');
      }
      @Validate() rule() {
        log.push('rule');
      }
    }
    watch(Tidy, { beforeValidation: () => log.push('class') });
    const record = watch(new Tidy(), {
      beforeValidation: () => log.push('before'),
      async aroundValidation(_, next) {
        await tick();
        log.push('in');
        await next();
        log.push('out');
      },
      afterValidation: () => log.push('after'),
    });
    await validateAsync(record, path);
    expect(log).toEqual(['own', 'class', 'before', 'in', 'rule', 'out', 'after']);
  });

  it('can halt', () => {
    expect(validate(watch(new Line(), { beforeValidation: () => abort() }), path).halted).toBe(true);
  });

  it.each([Strict, true])('is left out by skipCallbacks %p', (skipCallbacks) => {
    expect(validate(watch(new Line(), Strict), { ...path, skipCallbacks }).valid).toBe(true);
  });

  it("follows the record behind Vue's proxy", () => {
    expect(validate(reactive(watch(new Line(), Strict)), path).valid).toBe(false);
  });
});

it("wraps another event's action", () => {
  const line = watch(new Line(), { aroundShip: (_, next) => log.push(next()) });
  for (const each of [line, new Line()]) runCallbacks(each, 'ship', () => 'sent');
  expect(log).toEqual(['sent']);
});

it('outdates no plan', () => {
  validate(new Line());
  const before = revision.current;
  observe(new Line(), Strict)();
  expect(revision.current).toBe(before);
});

it('leaves other records observed when one is detached twice', () => {
  const [line, other] = [new Line(), watch(new Line(), Strict)];
  const detach = observe(line, Strict);
  detach();
  detach();
  expect([validate(line).valid, validate(other).valid]).toEqual([true, false]);
});

it('refuses a hook that would never be called', () => {
  expect(() => observe(new Line(), { afterShipp() {} })).toThrow('afterShipp() would never be called');
});
