import { isNil } from '../support/blank.js';
import { cached, isInstance, isObject, isPlainObject } from '../support/objects.js';
import { identityOf } from '../support/proxies.js';
import { contentsOf, flatValuesOf, kindOf, type Contents } from './contents.js';
import { infoOf } from './members.js';

/**
 * What a record, and each object within it, held at one moment. It refers to the objects and does not clone them,
 * so they keep their identity and private state when put back. Nothing here recurses: data may be cyclic or deep.
 */
export class Snapshot {
  private taken: Map<object, Contents> | undefined;
  /** It knows each object by its identity, but reads and writes through the proxy that it met, for a view to notice. */
  private proxies: Map<unknown, object> | undefined;
  private readonly record: object;

  /** Covers the named members of the record; without names, all of them. */
  constructor(
    record: object,
    private readonly names?: readonly string[],
    /** Stands in until the contents are asked for. See `flatValuesOf`. */
    private readonly flat = names && flatValuesOf(record, names),
  ) {
    this.record = identityOf(record);
    if (this.flat) return;
    this.taken = new Map();
    const queue: [met: object, isData: boolean][] = [[record, true]];
    for (const [met, isData] of queue) {
      const value = identityOf(met);
      const info = isInstance(value) ? infoOf(value) : undefined;
      // An undeclared field may hold a service, whose insides are none of the record's state.
      if (this.contents.has(value) || (info && !info.isDeclared && !isData)) continue;
      if (met !== value) (this.proxies ??= new Map()).set(value, met);
      const all = kindOf(value)!.read(met);
      const contents = value === this.record && names ? new Map(names.map((name) => [name, all.get(name)])) : all;
      this.contents.set(value, byIdentity(contents));
      for (const [key, inner] of contents)
        if (kindOf(inner))
          queue.push([inner as object, info?.isDeclared ? info.attributes.has(key as string) : isData]);
    }
  }

  private get contents(): Map<object, Contents> {
    return (this.taken ??= contentsOf(this.record, this.names!, this.flat!));
  }

  get objects(): object[] {
    return [...this.contents.keys()];
  }

  /** The very value that a member held. */
  held(name: string): unknown {
    return this.contents.get(this.record)!.get(name);
  }

  /** Whether a member has other content in a later snapshot of the record. Null and undefined are alike. */
  differs(later: Snapshot, name: string): boolean {
    const [before, after] = [this.held(name), later.held(name)];
    return !(isNil(before) && isNil(after)) && !this.isAlike(before, later, after);
  }

  /** A member's value as it was. An instance that has not changed by the `later` snapshot is given itself. */
  copyOf(name: string, later: Snapshot): unknown {
    const copies = new Map<object, object>();
    const copy = (value: unknown) =>
      !this.inside(value) || (isInstance(value) && this.isAlike(value, later, value))
        ? value
        : cached(copies, value as object, (original) => kindOf(original)!.blank(original));
    const result = copy(this.held(name));
    for (const [original, blank] of copies)
      kindOf(original)!.write(blank, new Map([...this.inside(original)!].map(([key, inner]) => [key, copy(inner)])));
    return result;
  }

  /** Puts back, in place, what a value and the objects within it held. `present` knows their proxies. */
  rewind(value: unknown, present: Snapshot = this): void {
    value = identityOf(value);
    const reached = new Set([value]);
    for (const each of reached) {
      const contents = each === value && each === this.record ? this.contents.get(this.record) : this.inside(each);
      if (!contents) continue;
      const kind = kindOf(each)!;
      if (!isSameContents(contents, byIdentity(kind.read(each as object))))
        kind.write(present.proxies?.get(each) ?? (each as object), contents);
      for (const inner of contents.values()) reached.add(inner);
    }
  }

  /** A reference back to the record is not followed, or every member would contain all the others. */
  private inside(value: unknown): Contents | undefined {
    return value === this.record ? undefined : this.contents.get(value as object);
  }

  private isAlike(first: unknown, later: Snapshot, second: unknown): boolean {
    const compared = new Map<unknown, Set<unknown>>();
    const pairs = [[first, second]];
    for (const [a, b] of pairs) {
      const [before, after] = [this.inside(a), later.inside(b)];
      if (!before || !after) {
        if (a === b || Object.is(a, b)) continue;
        return false;
      }
      const partners = cached(compared, a, () => new Set());
      if (partners.has(b)) continue;
      partners.add(b);
      if (a !== b && !areComparable(a as object, b as object, before)) return false;
      if (!isObject(a) && before.size !== after.size) return false;
      for (const key of new Set([...before.keys(), ...after.keys()])) pairs.push([before.get(key), after.get(key)]);
    }
    return true;
  }
}

function byIdentity(contents: Contents): Contents {
  for (const [key, inner] of contents)
    if (!Object.is(identityOf(inner), inner) || !Object.is(identityOf(key), key))
      return new Map([...contents].map(([key, inner]) => [identityOf(key), identityOf(inner)]));
  return contents;
}

/** An instance that shows nothing may differ in what it keeps private. */
const areComparable = (a: object, b: object, contents: Contents): boolean =>
  isInstance(a)
    ? Object.getPrototypeOf(a) === Object.getPrototypeOf(b) && (contents.size > 0 || infoOf(a).isDeclared)
    : kindOf(a) === kindOf(b) && isPlainObject(a) === isPlainObject(b);

const isSameContents = (a: Contents, b: Contents): boolean =>
  a.size === b.size && [...a].every(([key, value]) => b.has(key) && Object.is(value, b.get(key)));
