// Records on a handler what `@ApiBody`, `@ApiQuery` and `@ApiParam` would, where the class alone does not say enough.
import { takesFiles } from '../../http/request-input.js';
import type { JsonSchema } from '../../schema/fragments.js';
import { isArray, isClass, type AnyClass, type Fields } from '../../support/objects.js';
import { parserWith } from '../argument-parser.js';
import { classesIn, withNested } from '../classes.js';
import type { Handler, Parameter } from '../handlers.js';
import { addMetadata, metadataOf } from '../reflection.js';
import type { Target } from '../target.js';
import { Description, referenceTo } from './description.js';
import { propertiesOf } from './properties.js';
import { chosenFor, givesStructure, SWAGGER, type ApiProperty } from './written.js';

/** Of the options of `@ApiProperty`, these are about a parameter and the others about its schema. */
const OF_PARAMETER = ['name', 'required', 'description', 'deprecated', 'examples', 'style', 'explode'];

export function documentParameter(handler: Handler, parameter: Parameter, target: Target): void {
  const isTold = [handler.method, handler.Class].some((host) => metadataOf(SWAGGER.consumes, host));
  if (parameter.type === 'body' && !isTold && takesFiles(target.spec))
    addMetadata(SWAGGER.consumes, handler.method, ['multipart/form-data'], 'end');
  if (parameter.type === 'body' && !target.schema) return;
  const description = target.schema ? new Description(target.schema) : Description.of(target.spec);
  const models = new Set<AnyClass>();
  const describe = parameter.type === 'body' ? bodyOf : textParametersOf;
  const written = metadataOf<Fields[]>(SWAGGER.parameters, handler.method) ?? [];
  // Swagger 7 matches parameters by name alone, wherever they are sent.
  const isTaken = ({ name, in: place }: Fields) =>
    written.some((other) => (place === 'body' ? other.in === place : other.name === name)) ||
    handler.parameters.some(({ type, data }) => place === 'query' && type === 'param' && data === name);
  const added = describe(parameter, target, description, models).filter((each) => !isTaken(each));
  if (added.length === 0) return;
  // With a primitive type, Swagger takes the schema as it is.
  const parameters = added.map((each) => ({ ...each, type: String }));
  addMetadata(SWAGGER.parameters, handler.method, parameters, 'end');
  addMetadata(SWAGGER.models, handler.method, [...models], 'end');
}

function bodyOf(
  { data, metatype }: Parameter,
  { spec }: Target,
  description: Description,
  models: Set<AnyClass>,
): Fields[] {
  const classes = classesIn(spec);
  const body = (schema: JsonSchema) => [{ in: 'body', required: true, schema }];
  if (data !== undefined) return [];
  if (!description.equals(Description.of(spec)))
    return body(description.inlined(description.root, withNested(classes), models));
  if (spec === metatype) return [];
  for (const Class of classes) models.add(Class);
  return body(isClass(spec) ? referenceTo(spec) : description.linked(description.root, classes));
}

function textParametersOf(
  { type, data }: Parameter,
  target: Target,
  description: Description,
  models: Set<AnyClass>,
): Fields[] {
  const { spec } = target;
  const classes = withNested(classesIn(spec));
  const parameterOf = (
    name: string,
    required: boolean,
    part: JsonSchema,
    chosen: ApiProperty = {},
    inherited: ApiProperty = {},
  ) => {
    const options = Object.entries(chosen);
    const schema = {
      ...withoutNull(description.inlined(part, classes, models)),
      ...Object.fromEntries(options.filter(([option]) => !OF_PARAMETER.includes(option))),
    };
    return {
      // Swagger starts a parameter from its property's options, and would leave some where they are not allowed.
      ...Object.fromEntries(
        Object.keys(inherited).flatMap((option) => (OF_PARAMETER.includes(option) ? [] : [[option, undefined]])),
      ),
      name,
      required,
      ...(type === 'query' && schema.type === 'object' && { style: 'deepObject', explode: true }),
      ...Object.fromEntries(options.filter(([option]) => OF_PARAMETER.includes(option))),
      ...(type === 'query' ? { in: 'query' } : { in: 'path', required: true }),
      schema,
    };
  };
  if (data !== undefined) return [parameterOf(data, true, description.root)];
  if (!isClass(spec)) return [];
  const isPatch = Boolean(parserWith({}).settingsFor(target).partial);
  return propertiesOf(spec, description, 'input', isPatch).flatMap(({ attribute, key, required, schema }) => {
    const chosen = chosenFor(spec, attribute.name);
    const inherited = metadataOf<ApiProperty>(SWAGGER.property, spec.prototype, attribute.name);
    return givesStructure(chosen) ? [] : parameterOf(key, required, schema, chosen, inherited);
  });
}

const isNull = ({ enum: choices }: JsonSchema): boolean => isArray(choices) && choices.every((each) => each === null);

/** A URL cannot say null. */
function withoutNull({ nullable: _, anyOf, ...schema }: JsonSchema): JsonSchema {
  if (isArray(schema.enum)) schema.enum = schema.enum.filter((each) => each !== null);
  if (!isArray(anyOf)) return schema;
  const others = (anyOf as JsonSchema[]).filter((each) => !isNull(each));
  return others.length === 1 ? { ...others[0], ...schema } : { ...schema, anyOf: others };
}
