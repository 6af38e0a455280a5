import { runnerOf } from '../callbacks/runner.js';
import { perClass, type ClassInfo } from '../metadata/class-info.js';
import { inputAttributesOf, type InputAttribute } from './input-type.js';
import { normalizerOf } from './normalizes.js';

/** One attribute that input fills. */
export interface Field extends InputAttribute {
  readonly normalize: ((value: unknown) => unknown) | undefined;
}

/** How instances of one class are built from input, as data. */
export interface Reader {
  readonly info: ClassInfo;
  readonly attributes: readonly Field[];
  hasKey(key: string): boolean;
  /** It has after-initialize callbacks. */
  readonly initializes: boolean;
  /** Some attribute is checked only if it was sent, even without `partial`. */
  readonly hasOptional: boolean;
}

export const readerOf = perClass((info): Reader => {
  const attributes = inputAttributesOf(info).map((each) => ({ ...each, normalize: normalizerOf(info, each) }));
  const keys = new Set(attributes.map(({ key }) => key));
  return {
    info,
    attributes,
    hasKey: (key) => keys.has(key),
    initializes: runnerOf(info)?.initializerOf(info) !== undefined,
    hasOptional: attributes.some(({ isOptional }) => isOptional),
  };
});
