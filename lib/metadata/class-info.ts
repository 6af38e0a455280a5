import { misuse } from '../support/misuse.js';
import { cached, classNameOf, isClass, type AnyClass } from '../support/objects.js';
import type { Heritage } from './declaration.js';
import { ownDeclarations, revision } from './store.js';

/** Everything declared on a class and its ancestors, at one revision. */
export interface ClassInfo extends Heritage {
  readonly Class: AnyClass;
  readonly name: string;
  readonly parent: ClassInfo | undefined;
  /** False where neither the class nor an ancestor ever declared anything. */
  readonly isDeclared: boolean;
  readonly revision: number;
}

const NO_HERITAGE: Heritage = { declarations: [], attributes: new Set(), omitted: [] };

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
  const inherited = own.reduce(
    (heritage: Heritage, declaration) => declaration.narrow?.(heritage) ?? heritage,
    parent ?? NO_HERITAGE,
  );
  const declarations = [...inherited.declarations];
  for (const declaration of own) declarations[declaration.isPrepended ? 'unshift' : 'push'](declaration);
  const name = classNameOf(Class);
  for (const declaration of declarations) declaration.verify?.(declarations, name, false);
  return {
    Class,
    name,
    parent,
    declarations,
    attributes: new Set([...inherited.attributes, ...own.flatMap(({ attributes = [] }) => attributes)]),
    omitted: inherited.omitted,
    isDeclared: own.some(({ isImplicit }) => !isImplicit) || parent?.isDeclared === true,
    revision: revision.current,
  };
}
