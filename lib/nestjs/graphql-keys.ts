// GraphQL sends a field under the name in its schema, whatever `keys` or `from` have the class read elsewhere.
import { attributesOf } from '../attributes/attribute-info.js';
import { classInfo } from '../metadata/class-info.js';
import type { Segment } from '../support/collections.js';
import { isArray, isObject, isString, type AnyClass } from '../support/objects.js';
import { isDeclared } from './classes.js';
import { inputFieldsOf } from './graphql.js';
import type { Argument } from './handlers.js';
import { memoized } from './reflection.js';

/** Those that are attributes too, each with the key that `parse` reads. */
const fieldsOf = memoized((Class: AnyClass) => {
  const attributes = attributesOf(classInfo(Class));
  return [...inputFieldsOf(Class).values()].flatMap(({ name, schemaName, Held }) => {
    const key = attributes.get(name)?.key;
    return key === undefined ? [] : { name, schemaName, key, Held: isDeclared(Held) ? Held : undefined };
  });
});

/** The input under the keys that its class reads. A newer Nest has already put the properties' names for the schema's. */
function withKeysOf(Class: AnyClass | undefined, input: unknown): unknown {
  if (!Class || fieldsOf(Class).length === 0) return input;
  if (isArray(input)) return input.map((each) => withKeysOf(Class, each));
  if (!isObject(input)) return input;
  const entries = Object.entries(input).map(([sent, value]) => {
    const fields = fieldsOf(Class);
    const field = fields.find(({ name }) => name === sent) ?? fields.find(({ schemaName }) => schemaName === sent);
    return [field?.key ?? sent, withKeysOf(field?.Held, value)];
  });
  return Object.fromEntries(entries);
}

/** An error's path as the query spells it. */
export function inSchemaNames(Root: AnyClass | undefined, path: readonly Segment[]): Segment[] {
  let Class = Root;
  return path.map((segment) => {
    if (!Class || !isString(segment)) return segment;
    const field = fieldsOf(Class).find(({ key }) => key === segment);
    Class = field?.Held;
    return field?.schemaName ?? segment;
  });
}

/** What to parse of an argument. An args class is given its field's other arguments too, which are no unknown keys. */
export function graphqlInputOf(Class: AnyClass | undefined, value: unknown, { data }: Argument): unknown {
  const input = withKeysOf(Class, value);
  if (!Class || data !== undefined || !isObject(input)) return input;
  const keys = [...attributesOf(classInfo(Class)).values()].flatMap(({ key, aliases = [] }) => [key, ...aliases]);
  return Object.fromEntries(Object.entries(input).filter(([key]) => keys.includes(key)));
}
