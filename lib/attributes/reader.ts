import { runnerOf } from '../callbacks/runner.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import type { DtoDeclaration } from '../metadata/dto.js';
import type { Fields } from '../support/objects.js';
import type { ClassDefaults } from '../types/attribute-type.js';
import type { Surely } from '../validators/surely.js';
import type { Prelude } from './attribute-info.js';
import { offeredFor } from './choices.js';
import { inputAttributesOf, type InputAttribute } from './input-type.js';

/** One attribute that input fills. */
export interface Field extends InputAttribute {
  readonly normalize: ((value: unknown) => unknown) | undefined;
  /** Set where it holds a choice, which a form may have put spaces around. */
  readonly offered: Surely['among'];
}

/** A `@Dto`, which brings the code for its defaults. */
export interface DefaultsDeclaration extends DtoDeclaration {
  classDefaultsOf(info: ClassInfo): ClassDefaults | undefined;
  keyOf(info: ClassInfo, attribute: string): string;
}

export const dtoDeclarationOf = (info: ClassInfo): DefaultsDeclaration | undefined =>
  ofKind<DefaultsDeclaration>(info.declarations, 'dto')[0];

/** How instances of one class are built from input, as data. */
export interface Reader {
  readonly info: ClassInfo;
  readonly attributes: readonly Field[];
  hasKey(key: string): boolean;
  /** Of the attributes that have aliases. */
  readonly unaliases: readonly ((input: Fields) => Fields)[];
  /** The class's own, if it has any. */
  readonly defaults: ClassDefaults | undefined;
  /** It has after-initialize callbacks. */
  readonly initializes: boolean;
  /** Some attribute is checked only if it was sent, even without `partial`. */
  readonly hasOptional: boolean;
}

export const readerOf = perClass((info): Reader => {
  const normalizer = ofKind<Prelude>(info.declarations, 'prelude').find((each) => each.inputNormalizerOf);
  const attributes = inputAttributesOf(info).map((each) => ({
    ...each,
    normalize: normalizer?.inputNormalizerOf!(info, each),
    offered: offeredFor(info, each.name),
  }));
  const keys = new Set(attributes.map(({ key }) => key));
  return {
    info,
    attributes,
    hasKey: (key) => keys.has(key),
    unaliases: attributes.flatMap(({ unalias }) => unalias ?? []),
    defaults: dtoDeclarationOf(info)?.classDefaultsOf(info),
    initializes: runnerOf(info)?.initializerOf(info) !== undefined,
    hasOptional: attributes.some(({ isOptional }) => isOptional),
  };
});
