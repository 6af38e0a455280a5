import { nameOf } from '../../messages/names.js';
import { classInfo } from '../../metadata/class-info.js';
import type { JsonSchema } from '../../schema/fragments.js';
import { schemaOf, type Schema } from '../../schema/standard-schema.js';
import { isString, type AnyClass } from '../../support/objects.js';
import { SWAGGER } from './written.js';

export type Side = 'input' | 'output';

const LOCAL = '#/definitions/';

/** Every integer has these bounds, which tell a reader nothing and make Swagger's examples absurd. */
const NOISE: Record<string, number> = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

/** A reference to the schema that Swagger makes of a class. */
export function referenceTo(Class: AnyClass): JsonSchema {
  const names = Reflect.getOwnMetadata(SWAGGER.schema, Class) as { name?: string }[] | undefined;
  return { $ref: `#/components/schemas/${names?.at(-1)?.name ?? Class.name}` };
}

/** What `parse` takes or gives, as a JSON Schema whose parts can be moved into Swagger's document. */
export class Description {
  readonly root: JsonSchema;
  private readonly definitions: Record<string, JsonSchema>;

  constructor(schema: Schema, side: Side = 'input') {
    const { definitions = {}, ...root } = schema['~standard'].jsonSchema[side]({ target: 'openapi-3.0' });
    this.root = root;
    this.definitions = definitions as Record<string, JsonSchema>;
  }

  /** With the rules that normalisers would hide, as a reader wants to know them. */
  static of(spec: unknown, side?: Side): Description {
    return new Description(schemaOf(spec as AnyClass, { normalized: true }), side);
  }

  equals(other: Description): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  /** A part whose references lead to the schemas of these classes. */
  linked(part: JsonSchema, classes: readonly AnyClass[]): JsonSchema {
    return this.rewrite(part, (name) => referenceTo(this.classNamed(name, classes)));
  }

  /** A part with its nested classes written out, but for one inside itself, which is linked and added to `linked`. */
  inlined(part: JsonSchema, classes: readonly AnyClass[], linked: Set<AnyClass>, open: string[] = []): JsonSchema {
    return this.rewrite(part, (name) => {
      if (!open.includes(name)) return this.inlined(this.definitions[name]!, classes, linked, [...open, name]);
      linked.add(this.classNamed(name, classes));
      return referenceTo(this.classNamed(name, classes));
    });
  }

  private classNamed(name: string, classes: readonly AnyClass[]): AnyClass {
    return classes.find((Class) => nameOf(classInfo(Class)) === this.definitions[name]!.title)!;
  }

  private rewrite(part: JsonSchema, follow: (name: string) => JsonSchema): JsonSchema {
    return JSON.parse(JSON.stringify(part), (key, value: unknown) => {
      if (value === NOISE[key]) return undefined;
      const reference = (value as JsonSchema | null)?.$ref;
      return isString(reference) && reference.startsWith(LOCAL) ? follow(reference.slice(LOCAL.length)) : value;
    }) as JsonSchema;
  }
}
