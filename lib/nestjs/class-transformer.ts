import { defaultMetadataStorage as storage, type Decoration } from 'class-transformer/cjs/storage.js';
import { attributesOf } from '../attributes/attribute-info.js';
import { classInfo, lineageOf, type ClassInfo } from '../metadata/class-info.js';
import type { AnyClass } from '../support/objects.js';
import { ancestryOf } from './reflection.js';

const isForInput = ({ options }: Decoration): boolean => !options?.toPlainOnly || options.toClassOnly === true;

/** `@Nested` registers a transform of its own on the class that declares it. */
function declaresNested(info: ClassInfo, name: string): boolean {
  const typeIn = (each: ClassInfo | undefined) => each && attributesOf(each).get(name)?.type;
  return typeIn(info)?.classes !== undefined && typeIn(info) !== typeIn(info.parent);
}

/** The decorator of class-transformer that would change what input gives an attribute, if it has one. */
export function rewriterOf(Class: AnyClass, name: string, key: string): string | undefined {
  const lineage = lineageOf(classInfo(Class));
  const isTransformed = lineage.some((info) => {
    const transforms = storage._transformMetadatas.get(info.Class)?.get(name)?.filter(isForInput) ?? [];
    return transforms.length > (declaresNested(info, name) ? 1 : 0);
  });
  if (isTransformed) return '@Transform';
  const [exposure] = lineage.flatMap((info) => storage._exposeMetadatas.get(info.Class)?.get(name) ?? []);
  return exposure && isForInput(exposure) && (exposure.options?.name ?? key) !== key ? '@Expose({ name })' : undefined;
}

/** What `@Type` says that each property holds. */
export const typedPropertiesOf = (Class: AnyClass): (readonly [string, unknown])[] =>
  ancestryOf(Class)
    .flatMap((each) => [...(storage._typeMetadatas.get(each) ?? [])])
    .map(([name, { typeFunction, reflectedType }]) => [
      name,
      typeFunction?.length === 0 ? typeFunction() : reflectedType,
    ]);
