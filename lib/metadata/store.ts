import { cached, type AnyClass } from '../support/objects.js';
import type { Declaration, Site } from './declaration.js';
import { METADATA } from './polyfills.js';

/** The declarations on one member, top to bottom. */
interface Entry {
  readonly rank: number;
  readonly key: string | symbol;
  readonly declarations: Declaration[];
}

/** The dialects apply decorators in different orders; sorting by rank hides that. */
const RANKS = { field: 0, getter: 1, method: 2, class: 3 };

/** Keyed by the class, or by the metadata object that standard decorators get in its place. */
const entries = new WeakMap<object, Entry[]>();
const alreadyRead = new WeakSet<object>();

let lastRank = RANKS.class;
let batch: { owner: object; rank: number } | undefined;

/** Rises when a class that is already in use changes, which outdates all that was derived from any class. */
export const revision = { current: 0 };

export function addDeclarations(
  owner: object,
  { kind, key }: Pick<Site, 'kind' | 'key'>,
  added: readonly Declaration[],
): void {
  const rank = batch?.owner === owner ? batch.rank : RANKS[kind];
  const own = cached(entries, owner, (): Entry[] => []);
  const entry = own.find((other) => other.rank === rank && other.key === key);
  const together = [...added, ...(entry?.declarations ?? [])];
  for (const declaration of together) declaration.verify?.(together, (owner as AnyClass).name, true);
  // Decorators are applied from the bottom up.
  if (entry) entry.declarations.unshift(...added);
  else own.push({ rank, key, declarations: [...added] });
  outdate(owner);
  if (typeof owner === 'function') for (const declaration of added) declaration.attach?.(owner as AnyClass);
}

/** What `declare` adds to the class goes after everything that the class has so far. */
export function appending(Class: AnyClass, declare: () => void): void {
  const outer = batch;
  batch = { owner: Class, rank: ++lastRank };
  try {
    declare();
  } finally {
    batch = outer;
  }
}

/** For a declaration that was appended alone. */
export function removeDeclaration(owner: object, declaration: Declaration): void {
  entries.set(owner, entries.get(owner)?.filter((entry) => !entry.declarations.includes(declaration)) ?? []);
  outdate(owner);
}

function outdate(owner: object): void {
  if (alreadyRead.has(owner)) revision.current++;
}

/** The metadata object that this very class's standard decorators saw. */
export const ownMetadata = (Class: AnyClass): object | undefined =>
  Object.getOwnPropertyDescriptor(Class, METADATA)?.value ?? undefined;

export function ownDeclarations(Class: AnyClass): Declaration[] {
  const declarations = [ownMetadata(Class), Class]
    .flatMap((owner) => (owner && entries.get(owner)) ?? [])
    .sort((a, b) => a.rank - b.rank)
    .flatMap((entry) => entry.declarations);
  // Attaching can declare more.
  if (declarations.some((declaration) => declaration.attach?.(Class))) return ownDeclarations(Class);
  alreadyRead.add(Class);
  return declarations;
}
