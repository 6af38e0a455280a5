import { inspect } from 'node:util';
import { decorate, Nested, Presence, StrictValidationFailed, Validate, validate, ValidatesEach } from 'proviso';
import { build, check, found } from '../helpers';

/** Runs `rule` on a record that is checked after one error and one warning of its holder's, and before another of each. */
function validateNested(rule, options?) {
  const Child = decorate(class {}, { name: [Presence()] }, [Validate(rule)]);
  const blank = () => [Presence(), Presence({ warning: true })];
  const Parent = decorate(class {}, { before: blank(), child: [Nested(() => Child)], after: blank() });
  return validate(build(Parent, { child: new Child() }), options);
}

function seenBy(look) {
  let seen;
  validateNested((_, run) => void (seen = look(run)));
  return seen;
}

it("counts a nested record's own errors alone", () => {
  expect(seenBy((run) => run.errors.size)).toBe(1);
});

it("lists a nested record's own errors alone, as it sees them", () => {
  expect(seenBy(found)).toEqual(['name:blank']);
});

it("counts a nested record's own warnings alone", () => {
  expect(seenBy((run) => run.warnings.size)).toBe(0);
});

it("adds none of the holder's later errors to a collection that a rule has kept", () => {
  expect(found({ errors: seenBy((run) => run.errors) })).toEqual(['name:blank']);
});

it('gives back an added error as the nested record sees it', () => {
  expect(seenBy((run) => run.errors.add('name', 'taken').attribute)).toBe('name');
});

it('throws an error that is added as strict', () => {
  expect(() => seenBy((run) => run.errors.add('name', 'taken', { strict: true }))).toThrow(StrictValidationFailed);
});

it('keeps the record out of a logged run', () => {
  expect(seenBy(inspect)).toBe(inspect({ context: undefined, contexts: [], state: undefined }));
});

it("takes another error for an attribute whose first was deleted, under stopAtFirstError: 'attribute'", () => {
  const replace = (_, { errors }) => {
    errors.add('name', 'too_late');
    errors.delete('name');
    errors.add('name', 'taken');
  };
  expect(found(validateNested(replace, { stopAtFirstError: 'attribute' }))).toContain('child.name:taken');
});

it('words an error on another attribute with the value of that', () => {
  const rule = ValidatesEach((_, __, ___, run) => void run.errors.add('other', 'invalid', { message: 'is %{value}' }));
  const [error] = check(rule, 'mine', { other: 'theirs' }).errors;
  expect(error.message).toBe('is theirs');
});
