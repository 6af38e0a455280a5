import type { Conditions } from '../callbacks/conditions.js';
import type { Message } from '../messages/draft.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Coercion } from '../run/options.js';
import type { Run } from '../run/run.js';
import type { Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { Step } from '../validators/step.js';
import { typeOptionsOf, typingOf, type Typing } from '../validators/typing.js';

/** Options of `@Attribute` and `@Nested`. Guards and contexts switch `required` and the rules of nested records, never a type. */
export interface AttributeOptions<Model = unknown, Name extends string = never> extends Conditions<Model, Name, Run> {
  /** Refuses nil, with code `blank`. `false` and `''` are values. */
  readonly required?: boolean;
  /** `false` refuses `null` alone. `true` beside `required` means: it must be there, but may be `null`. */
  readonly nullable?: boolean;
  /** `false` keeps `parse` from ever setting it. */
  readonly input?: boolean;
  /** The input key that `parse` reads, where it is not the property's name. */
  readonly from?: string;
  /** As the option of `parse`, for this value alone. */
  readonly coerce?: boolean | Coercion;
  /** In a form, a missing field means `false`, or `[]` for a list, as a browser sends nothing for an unticked box. */
  readonly checkbox?: boolean;
  /** In a form, the text for a list is split at this. */
  readonly separator?: string;
  /** Wording for a value of the wrong type. */
  readonly message?: Message<Model>;
}

/** A declaration that brings the code for type checks, which a program without any does not bundle. */
export interface TypeSteps {
  typeStepsOf(info: ClassInfo, attribute: string, parsed: boolean): Step[];
}

export interface TypeDeclaration extends Typing, TypeSteps {
  readonly type: AttributeType | undefined;
  readonly options: AttributeOptions & Typing['options'];
}

/** Work on a record before its callbacks and rules. */
export interface Prelude extends Declaration {
  readonly kind: 'prelude';
  /** `parsed` tells that `parse` has just built the record. */
  prepare(info: ClassInfo, parsed: boolean): ((record: object, run: Run) => void) | undefined;
  /** Of a `@Normalizes`: all of an attribute's normalisers, for `parse` to apply as it casts. */
  inputNormalizerOf?(info: ClassInfo, attribute: AttributeInfo): ((value: unknown) => unknown) | undefined;
}

/** Its attributes are skipped where they were not sent, as under `partial`. */
export interface Omissible extends Declaration {
  readonly kind: 'optional';
  readonly names: readonly string[];
}

/** All that is declared about one attribute. Options accumulate, and the last type holds. */
export interface AttributeInfo extends AttributeOptions {
  readonly name: string;
  /** Its key in the input. */
  readonly key: string;
  /** Further keys that are read in its place. */
  readonly aliases?: readonly string[];
  /** Gives the input with the value under `key`, whichever alias it came under. */
  readonly unalias?: (input: Fields) => Fields;
  /** The explicit type. */
  readonly type: AttributeType | undefined;
  /** The attribute that it confirms. */
  readonly twinOf?: string;
  /** It is a part of a `PartialOf`. */
  readonly isOptional: boolean;
  /** It has `@Optional()`. */
  readonly skipsUndefined?: boolean;
}

/** A `@Confirmation` or a `@Dto`. It brings the code for what it means to an attribute, which other programs do not bundle. */
export interface Describer extends Declaration {
  describe(info: ClassInfo, attribute: AttributeInfo): AttributeInfo;
}

export const attributesOf = perClass((info): ReadonlyMap<string, AttributeInfo> => {
  const { attributes, declarations } = info;
  const optional = ofKind<Omissible>(declarations, 'optional').flatMap(({ names }) => names);
  const describers = ['twin', 'dto'].flatMap((kind) => ofKind<Describer>(declarations, kind).slice(0, 1));
  const describe = (name: string): AttributeInfo => {
    const options = typeOptionsOf<AttributeOptions>(declarations, name);
    const type = typingOf<TypeDeclaration>(declarations, name)?.type;
    const declared: AttributeInfo = {
      ...(type?.isNullable && { nullable: true }),
      ...options,
      name,
      key: options.from ?? name,
      type,
      isOptional: optional.includes(name),
    };
    return describers.reduce((attribute, describer) => describer.describe(info, attribute), declared);
  };
  return new Map([...attributes].map((name) => [name, describe(name)]));
});
