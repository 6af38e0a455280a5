import { misuse } from '../support/misuse.js';
import { cached, classNameOf, isClass, type AnyClass } from '../support/objects.js';
import type { Declaration } from './declaration.js';
import { ownDeclarations, revision } from './store.js';

/** Everything declared on a class and its ancestors, at one revision. */
export interface ClassInfo {
  readonly Class: AnyClass;
  readonly name: string;
  readonly parent: ClassInfo | undefined;
  /** In the order in which they apply: ancestors first. */
  readonly declarations: readonly Declaration[];
  readonly attributes: ReadonlySet<string>;
  readonly omitted: ReadonlySet<string>;
  /** False where neither the class nor an ancestor ever declared anything. */
  readonly isDeclared: boolean;
  readonly revision: number;
}

const infos = new WeakMap<AnyClass, ClassInfo>();

export function classInfo(Class: AnyClass): ClassInfo {
  let info = infos.get(Class);
  if (info?.revision !== revision.current) infos.set(Class, (info = inherit(Class)));
  return info;
}

/** `classInfo` for a class that is about to be checked or parsed, where an empty one would let everything pass. */
export function declaredClassInfo(Class: AnyClass): ClassInfo {
  const info = classInfo(Class);
  if (!info.isDeclared) misuse(info.name, 'the class has no declarations. Add a rule or an @Attribute.');
  return info;
}

/** Memoises what `build` derives from a class, until a late declaration outdates it. */
export function perClass<T>(build: (info: ClassInfo) => T): (info: ClassInfo) => T {
  const cache = new WeakMap<ClassInfo, T>();
  return (info) => cached(cache, info, build);
}

export const lineageOf = (info: ClassInfo | undefined): ClassInfo[] => (info ? [info, ...lineageOf(info.parent)] : []);

function inherit(Class: AnyClass): ClassInfo {
  const Parent: unknown = Object.getPrototypeOf(Class);
  const parent = isClass(Parent) ? classInfo(Parent) : undefined;
  const own = ownDeclarations(Class);
  const omits = own.flatMap((declaration) => declaration.omits ?? []);
  const isKept = (attribute: string) => !omits.includes(attribute);
  const inherited = (parent?.declarations ?? []).filter(
    (declaration) => (declaration.attributes ?? []).every(isKept) && !own.some((later) => later.drops?.(declaration)),
  );
  const declarations = [...inherited, ...own];
  const name = classNameOf(Class);
  for (const declaration of declarations) declaration.verify?.(declarations, name, false);
  const attributes = new Set(
    [...(parent?.attributes ?? [])].filter(isKept).concat(own.flatMap((declaration) => declaration.attributes ?? [])),
  );
  return {
    Class,
    name,
    parent,
    declarations,
    attributes,
    omitted: new Set([...(parent?.omitted ?? []), ...omits].filter((attribute) => !attributes.has(attribute))),
    isDeclared: own.some(({ isImplicit }) => !isImplicit) || parent?.isDeclared === true,
    revision: revision.current,
  };
}
