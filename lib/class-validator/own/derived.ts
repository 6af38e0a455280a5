import { classInfo, type ClassInfo } from '../../metadata/class-info.js';
import { misuse } from '../../support/misuse.js';
import type { AnyClass } from '../../support/objects.js';
import { metadataByClass, type Metadata } from '../storage.js';

/** The properties that a class has from above a `PartialOf`, and which are checked only when sent. */
export function partialProperties(info: ClassInfo | undefined, decorators: readonly Metadata[]): Set<string> {
  const above = (kind: string) => {
    const derivations = info?.declarations.filter((each) => each.kind === kind && !each.attributes) ?? [];
    return decorators.filter(({ target }) =>
      derivations.some((derivation) => !classInfo(target as AnyClass).declarations.includes(derivation)),
    );
  };
  // `whitelist` would keep a property that the class's type says is gone.
  const [unseen] = above('omit');
  if (unseen) {
    const problem = `PickOf and OmitOf do not see class-validator's decorators, such as those on "${unseen.propertyName}"`;
    misuse(info!.name, `${problem}. Write the class out, or move its base to proviso's decorators.`);
  }
  return new Set(above('optional').map(({ propertyName }) => propertyName));
}

const warned = new WeakSet<object>();

/** Nest's mapped types copy class-validator's decorators to a new class, and leave proviso's behind. */
export function warnOfLostRules(info: ClassInfo, decorators: readonly Metadata[]): void {
  if (warned.has(info.Class)) return;
  for (const source of sourcesOf(decorators)) {
    if (!source.isDeclared || info.Class.prototype instanceof source.Class) continue;
    const theirs = new Set(metadataByClass.get(source.Class)!.map(({ propertyName }) => propertyName));
    const wasLeftOut = (name: string) => theirs.has(name) && !decorators.some((each) => each.propertyName === name);
    const lost = [...source.attributes].filter((name) => !info.attributes.has(name) && !wasLeftOut(name));
    // Where the base has no attributes, what it declares is about the whole record.
    if (lost.length === 0 && (source.attributes.size > 0 || info.isDeclared)) continue;
    warned.add(info.Class);
    console.warn(
      `${info.name} is a mapped type of ${source.name}, whose proviso decorators` +
        `${lost.length > 0 ? ` on ${lost.join(', ')}` : ''} it does not get. ` +
        `Declare them again on ${info.name}, or derive it with PartialOf from proviso/schema.`,
    );
  }
}

/** A copy is a plain object, which shares its constraint class or its arguments with the original. */
function sourcesOf(decorators: readonly Metadata[]): ClassInfo[] {
  const isCopy = (metadata: Metadata) => metadata.constructor === Object;
  const marks = (metadata: Metadata) => metadata.constraints ?? (metadata.name && metadata.constraintCls);
  const copied = new Set(decorators.filter(isCopy).map(marks).filter(Boolean));
  if (copied.size === 0) return [];
  return [...metadataByClass]
    .filter(([, list]) => list.some((metadata) => !isCopy(metadata) && copied.has(marks(metadata))))
    .map(([Class]) => classInfo(Class as AnyClass));
}
