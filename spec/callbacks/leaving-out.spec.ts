import {
  AfterInitialize,
  AfterSave,
  AroundSave,
  Attribute,
  BeforeSave,
  BeforeValidation,
  callWith,
  ClearCallbacks,
  Nested,
  observe,
  parse,
  Presence,
  runCallbacks,
  RunsCallbacks,
  validate,
  ValidatorEngine,
} from 'proviso';
import { Model } from 'proviso/model';
import { found, PATHS } from '../helpers';

let log;
beforeEach(() => void (log = []));

@AfterInitialize(() => log.push('initialize'))
@BeforeValidation(() => log.push('validation'))
@BeforeSave(() => log.push('before'))
@AroundSave((_, next) => (log.push('around'), next()))
@AfterSave(() => log.push('after'))
class Post extends Model {
  @Attribute('string') @Presence() title = '';

  @RunsCallbacks('save') save() {
    return 'saved';
  }
}

class Blog {
  @Nested(() => Post) post = new Post();
}

describe('skipCallbacks: true', () => {
  const skipCallbacks = true;

  it.each(PATHS)('leaves out every callback and no rule, at any depth, with %j', (path) => {
    const options = { ...path, skipCallbacks };
    const results = [validate(new Blog(), options), parse(Blog, { post: {} }, options)];
    expect([results.map(found), log]).toEqual([[['post.title:blank'], ['post.title:blank']], []]);
  });

  it('still runs the action', () => {
    const outcomes = [
      runCallbacks(new Post(), 'save', () => 1, { skipCallbacks }),
      callWith(new Post(), { skipCallbacks }).save(),
    ];
    expect([outcomes, log]).toEqual([[1, 'saved'], []]);
  });

  it("is taken by a Model's methods", () => {
    expect([new Post().isValid({ skipCallbacks }), log]).toEqual([false, []]);
  });

  it("gives way to a call's false, as an engine's default", () => {
    const engine = new ValidatorEngine({ skipCallbacks });
    engine.validate(new Post());
    engine.validate(new Post(), { skipCallbacks: false });
    expect(log).toEqual(['validation']);
  });
});

describe('@ClearCallbacks', () => {
  @ClearCallbacks('save')
  class Import extends Post {
    @BeforeSave() own() {
      log.push('own');
    }
  }

  it("drops the inherited callbacks of each kind, and keeps the class's own", () => {
    new (class extends Import {})().save();
    expect(log).toEqual(['own']);
  });

  it('leaves other events and the parent alone', () => {
    validate(new Import());
    new Post().save();
    expect(log).toEqual(['validation', 'before', 'around', 'after']);
  });

  it("keeps the parent's observers", () => {
    const detach = observe(Post, { afterSave: () => log.push('observer') });
    new Import().save();
    detach();
    expect(log).toEqual(['own', 'observer']);
  });

  it('takes several events', () => {
    @ClearCallbacks(['initialize', 'validation'])
    class Quiet extends Post {}
    parse(Quiet, {});
    expect(log).toEqual([]);
  });

  it('refuses an unknown event', () => {
    @ClearCallbacks('saev')
    class Typo extends Post {}
    expect(() => validate(new Typo())).toThrow('@ClearCallbacks on Typo: Typo has no event "saev"');
  });
});
