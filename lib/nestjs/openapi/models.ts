// Records on a class what `@ApiProperty` would, so that Swagger finds it wherever the class is named.
import { classInfo } from '../../metadata/class-info.js';
import type { JsonSchema } from '../../schema/fragments.js';
import type { AnyClass, Fields } from '../../support/objects.js';
import { unlessMisdeclared } from '../classes.js';
import { metadataOf } from '../reflection.js';
import { Description, type Side } from './description.js';
import { propertiesOf, type Property } from './properties.js';
import { chosenFor, decoratedOf, generatedOf, givesStructure, ownGenerated, SWAGGER } from './written.js';
import { withoutStructure, type ApiProperty } from './written.js';

/** Whether requests hold the class, or responses, or both. */
export type Use = Side | 'both';

const COMBINATORS = ['allOf', 'anyOf', 'oneOf'];

/** What the plug-in takes from a property's comment. Its guesses at types and constraints give way to the rules. */
const FROM_COMMENTS = ['description', 'example', 'examples', 'deprecated'];

export function documentModel(Class: AnyClass, use: Use): void {
  const output = use === 'input' ? undefined : unlessMisdeclared(() => Description.of(Class, 'output'));
  const side = use === 'output' && output ? 'output' : 'input';
  const main = side === 'output' ? output! : Description.of(Class);
  const { omitted, attributes } = classInfo(Class);
  const entries = new Map<string, ApiProperty>();
  const add = (description: Description, properties: readonly Property[], more?: ApiProperty) => {
    for (const property of properties.filter(({ attribute }) => !entries.has(attribute.name)))
      for (const [name, options] of entriesOf(Class, description, property, more)) entries.set(name, options);
  };
  add(main, propertiesOf(Class, main, side));
  if (output) add(output, propertiesOf(Class, output, 'output'), { readOnly: true });
  keepPluginFrom(Class, [...entries.keys()]);
  for (const [name, options] of decoratedOf(Class))
    if (!entries.has(name) && (attributes.has(name) || !omitted.includes(name))) entries.set(name, options);

  const names = [...entries.keys()].map((name) => `:${name}`);
  Reflect.defineMetadata(SWAGGER.propertyNames, names, Class.prototype);
  for (const [name, options] of entries)
    Reflect.defineMetadata(SWAGGER.property, { ...options }, Class.prototype, name);
  recordWhole(Class, main.root);
}

function entriesOf(Class: AnyClass, description: Description, property: Property, more?: ApiProperty) {
  const { attribute, key, required } = property;
  const classes = attribute.type?.classes ?? [];
  const schema = description.linked(property.schema, classes);
  const chosen = chosenFor(Class, attribute.name);
  const comments = Object.entries(generatedOf(Class).get(attribute.name) ?? {}).filter(([option]) =>
    FROM_COMMENTS.includes(option),
  );
  const options = {
    name: key,
    required,
    ...(givesStructure(chosen) ? constraintsBeside(schema, chosen) : asOptions(schema, classes)),
    ...more,
    ...Object.fromEntries(comments),
    ...chosen,
    ...(attribute.isOptional && { required: false }),
  };
  // Swagger adds a class to the document where it is a property's type. Of properties with one name, it keeps the last.
  const isShown = !givesStructure(chosen) && !metadataOf(SWAGGER.hidden, Class.prototype, attribute.name);
  const carriers = (isShown && !schema.$ref ? classes : []).map((type, index): [string, ApiProperty] => [
    `${attribute.name}#${index}`,
    { name: options.name, type, required: false },
  ]);
  return [...carriers, [attribute.name, options] as const];
}

/** Swagger copies options that have a `type`, but beside a combinator it drops the type or moves things into `items`. */
function asOptions(schema: JsonSchema, classes: readonly AnyClass[]): ApiProperty {
  if (schema.$ref) return { type: classes[0] };
  const isCombined = COMBINATORS.some((keyword) => keyword in schema);
  if (isCombined && !('type' in schema)) return { ...schema, type: 'object' };
  return isCombined || !('type' in schema) || 'required' in schema ? { type: 'object', allOf: [schema] } : schema;
}

/** What still holds where the user has said what kind of value it is. */
function constraintsBeside(schema: JsonSchema, chosen: ApiProperty): ApiProperty {
  const { enum: choices, required: _, ...constraints } = withoutStructure(schema);
  return choices && chosen.type === schema.type ? { ...constraints, enum: choices } : constraints;
}

/** Swagger adds whatever the plug-in lists on a class to each subclass, one that omits it too. */
function keepPluginFrom(Class: AnyClass, names: readonly string[]): void {
  const generated = [...ownGenerated(Class)];
  if (generated.length === 0) return;
  const others = Object.fromEntries(generated.filter(([name]) => !names.includes(name)));
  Object.assign(Class, { [SWAGGER.pluginFactory]: () => others });
}

/** Swagger spreads a class's extensions over its schema. An undefined one hides what it would inherit. */
function recordWhole(Class: AnyClass, { allOf, additionalProperties }: JsonSchema): void {
  const inherited = metadataOf<Fields>(SWAGGER.extension, Class) ?? {};
  const whole = Object.entries({ allOf, additionalProperties }).filter(
    ([key, value]) => value !== undefined || key in inherited,
  );
  if (whole.length > 0)
    Reflect.defineMetadata(SWAGGER.extension, { ...inherited, ...Object.fromEntries(whole) }, Class);
}
