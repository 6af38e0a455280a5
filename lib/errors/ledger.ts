import type { Draft } from '../messages/draft.js';
import type { LocaleOptions } from '../messages/language.js';
import { moved, type Place } from '../messages/place.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { ModelError } from './model-error.js';
import { strictFailure, type Strictness } from './strict.js';

/** A ledger, or what makes one once it is needed: most rules that ask for `errors` never add to them. */
export interface LedgerSource {
  readonly ledger: Ledger;
}

/** What a collection holds: the end of a list of drafts, from where the errors of its record start. */
export class Ledger {
  /** Told of each change that is made through the collection. */
  declare onEdit?: () => void;

  constructor(
    readonly record: object | undefined,
    readonly info: ClassInfo | undefined,
    readonly voice: LocaleOptions,
    protected drafts: Draft[] = [],
    protected start = 0,
    /** The record's place, which the places of the drafts all lead through. */
    protected readonly origin?: Place,
  ) {}

  get ledger(): Ledger {
    return this;
  }

  /** A run is still filling it, so that it is too early to tell a view. */
  get isOpen(): boolean {
    return false;
  }

  get size(): number {
    return this.drafts.length - this.start;
  }

  holdsSameAs(other: Ledger): boolean {
    return this.drafts === other.drafts && this.origin === other.origin;
  }

  /** With their places as seen from the record. */
  entries(): readonly Draft[] {
    const { drafts, start, origin } = this;
    const own = start === 0 ? drafts : drafts.slice(start);
    return origin ? own.map((draft) => ({ ...draft, place: moved(draft.place, undefined, origin) })) : own;
  }

  /** Gives the draft as it was kept. A `strict` one is thrown instead. */
  add(draft: Draft, strict?: Strictness): Draft {
    const placed = this.origin ? { ...draft, place: moved(draft.place, this.origin) } : draft;
    if (strict) throw strictFailure(strict, new ModelError(placed));
    this.drafts.push(placed);
    return draft;
  }

  remove(isRemoved: (draft: Draft, index: number) => boolean): void {
    const entries = [...this.entries()];
    const own = this.drafts.splice(this.start);
    for (const [index, draft] of own.entries()) if (!isRemoved(entries[index]!, index)) this.drafts.push(draft);
  }

  /** From here on it has a list of its own. */
  detach(): void {
    this.drafts = this.drafts.slice(this.start);
    this.start = 0;
  }
}
