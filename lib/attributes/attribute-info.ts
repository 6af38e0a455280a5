import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import type { Run } from '../run/run.js';
import type { AttributeType } from '../types/attribute-type.js';
import { typingOf, type Typing } from '../validators/rule.js';
import type { Twin } from '../validators/rules/confirmation.js';
import type { Step } from '../validators/step.js';

/** Options of `@Attribute` and `@Nested`. */
export interface AttributeOptions {
  /** Refuses nil, with code `blank`. `false` and `''` are values. */
  readonly required?: boolean;
  /** `false` refuses `null` alone. `true` beside `required` means: it must be there, but may be `null`. */
  readonly nullable?: boolean;
  /** `false` keeps `parse` from ever setting it. */
  readonly input?: boolean;
  /** The input key that `parse` reads, where it is not the property's name. */
  readonly from?: string;
}

export interface TypeDeclaration extends Typing {
  readonly type: AttributeType | undefined;
  readonly options: AttributeOptions;
  /** The step for the attribute's type, with all that the class declares about it. */
  stepIn(info: ClassInfo, parsed: boolean): Step | undefined;
}

/** Work on a record before its callbacks and rules. */
export interface Prelude extends Declaration {
  readonly kind: 'prelude';
  /** `parsed` tells that `parse` has just built the record. */
  prepare(info: ClassInfo, parsed: boolean): ((record: object, run: Run) => void) | undefined;
}

/** Its attributes are skipped where they were not sent, as under `partial`. */
export interface Optional extends Declaration {
  readonly kind: 'optional';
  readonly names: readonly string[];
}

/** All that is declared about one attribute. Options accumulate, and the last type holds. */
export interface AttributeInfo extends AttributeOptions {
  readonly name: string;
  /** Its key in the input. */
  readonly key: string;
  /** The explicit type. */
  readonly type: AttributeType | undefined;
  /** The attribute that it confirms. */
  readonly twinOf: string | undefined;
  readonly isOptional: boolean;
}

export const attributesOf = perClass(({ attributes, declarations }): ReadonlyMap<string, AttributeInfo> => {
  const typings = ofKind<TypeDeclaration>(declarations, 'type');
  const twins = ofKind<Twin>(declarations, 'twin');
  const optional = ofKind<Optional>(declarations, 'optional').flatMap(({ names }) => names);
  const describe = (name: string): AttributeInfo => {
    const options: AttributeOptions = Object.assign(
      {},
      ...typings.filter(({ attribute }) => attribute === name).map((typing) => typing.options),
    );
    return {
      ...options,
      name,
      key: options.from ?? name,
      type: typingOf<TypeDeclaration>(typings, name)?.type,
      twinOf: twins.find(({ attribute }) => attribute === name)?.of,
      isOptional: optional.includes(name),
    };
  };
  return new Map([...attributes].map((name) => [name, describe(name)]));
});
