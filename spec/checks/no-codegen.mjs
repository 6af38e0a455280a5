// Rails' recorded answers, and a nested parse, in a process that forbids code generation. Run it with
// --disallow-code-generation-from-strings.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Attribute, decorate, Nested, parse, Presence, range, ref, validate, Validates } from 'proviso';
import { asOurs } from '../helpers/differences.cjs';
import { reviverFor } from '../helpers/revive.cjs';

assert.throws(() => new Function(''), EvalError);

let passed = 0;
for (const line of readFileSync('spec/fixtures/rails/rules.jsonl', 'utf8').trim().split('\n')) {
  const { rules, shared, cases } = JSON.parse(line, reviverFor({ range, ref }));
  const Person = decorate(class Person {}, { nickName: [Validates(rules, shared)] });
  for (const { value, with: others, context, errors, throws } of cases) {
    const run = () =>
      validate(Object.assign(new Person(), { nickName: value }, others), { context: context ?? undefined });
    if (throws) assert.throws(run, { name: 'StrictValidationFailed', message: throws });
    else
      assert.deepEqual(
        [...run().errors].map((error) => [error.attribute, error.code, error.fullMessage]),
        asOurs(rules, { with: others, errors }),
      );
    passed++;
  }
}

const Line = decorate(class Line {}, { sku: [Attribute('string'), Presence()] });
const Order = decorate(class Order {}, { lines: [Nested(() => [Line])] });
assert.ok(parse(Order, { lines: [{ sku: 'a' }] }).orThrow().lines[0] instanceof Line);
assert.deepEqual(parse(Order, { lines: [{}, { sku: 1 }] }).errors.fullMessages(), [
  "Lines #1 sku can't be blank",
  'Lines #2 sku must be text',
]);

console.log(`no-codegen: ${passed} passed, 0 failed`);
