import { runnerOf } from '../callbacks/runner.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import { dtoOf, type DtoDeclaration } from '../metadata/dto.js';
import type { Fields } from '../support/objects.js';
import type { ClassDefaults } from '../types/attribute-type.js';
import type { AttributeInfo } from './attribute-info.js';
import type { Surely } from '../validators/surely.js';
import { offeredFor } from './choices.js';
import { inputAttributesOf, type InputAttribute } from './input-type.js';
import { normalizerOf } from './normalizes.js';

/** One attribute that input fills. */
export interface Field extends InputAttribute {
  readonly normalize: ((value: unknown) => unknown) | undefined;
  /** Set where it holds a choice, which a form may have put spaces around. */
  readonly offered: Surely['among'];
}

/** A `@Dto`, which brings the code for its defaults. */
export interface DefaultsDeclaration extends DtoDeclaration {
  classDefaultsOf(info: ClassInfo): ClassDefaults | undefined;
}

/** How instances of one class are built from input, as data. */
export interface Reader {
  readonly info: ClassInfo;
  readonly attributes: readonly Field[];
  hasKey(key: string): boolean;
  readonly hasAliases: boolean;
  /** The class's own, if it has any. */
  readonly defaults: ClassDefaults | undefined;
  /** It has after-initialize callbacks. */
  readonly initializes: boolean;
  /** Some attribute is checked only if it was sent, even without `partial`. */
  readonly hasOptional: boolean;
}

export const readerOf = perClass((info): Reader => {
  const attributes = inputAttributesOf(info).map((each) => ({
    ...each,
    normalize: inputNormalizerOf(info, each),
    offered: offeredFor(info, each.name),
  }));
  const keys = new Set(attributes.map(({ key }) => key));
  return {
    info,
    attributes,
    hasKey: (key) => keys.has(key),
    hasAliases: attributes.some(({ aliases }) => aliases.length > 0),
    defaults: ofKind<DefaultsDeclaration>(info.declarations, 'dto')[0]?.classDefaultsOf(info),
    initializes: runnerOf(info)?.initializerOf(info) !== undefined,
    hasOptional: attributes.some(({ isOptional }) => isOptional),
  };
});

function inputNormalizerOf(info: ClassInfo, attribute: AttributeInfo): Field['normalize'] {
  const normalize = normalizerOf(info, attribute);
  // Unless the attribute's type says which of the two it may be, a value that is normalised away was still sent.
  return !normalize || dtoOf(info) || attribute.skipsUndefined ? normalize : (value) => normalize(value) ?? null;
}

/** The input with each attribute under its own key. */
export function withoutAliases({ attributes }: Reader, input: Fields): Fields {
  for (const { key, aliases } of attributes) {
    for (const alias of aliases) {
      if (!Object.hasOwn(input, alias)) continue;
      const { [alias]: value, ...others } = input;
      input = { [key]: value, ...others };
    }
  }
  return input;
}
