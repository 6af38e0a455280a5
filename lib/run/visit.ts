import { Errors } from '../errors/errors.js';
import type { Ledger } from '../errors/ledger.js';
import { attributePlace, moved, type Place } from '../messages/place.js';
import type { ClassInfo } from '../metadata/class-info.js';
import type { Fields } from '../support/objects.js';
import type { ErrorSource } from './findings.js';
import type { Rejection } from './notes.js';
import type { Run } from './run.js';
import { VisitLedger } from './visit-ledger.js';

/** What a visit needs to know of a class. */
export interface Layout {
  readonly info: ClassInfo;
  /** The records come from `parse`, which has cast and normalised them. */
  readonly parsed: boolean;
  /** Of each attribute, as seen from the record. After `parse` it has the input's key. */
  readonly places: Readonly<Record<string, Place>>;
  /** The attributes that are skipped where they were not sent, even without `partial`. */
  readonly optional: readonly string[];
  /** Whether a value would fail an attribute's type, or is missing where one is required. */
  failsType(attribute: string, value: unknown, run: Run): boolean;
}

/** How much of a record is asked for. The root's is the run's settings. */
export interface Approach {
  readonly only: readonly string[] | undefined;
  readonly partial: boolean;
  /** A guard on the way has switched the rules off. */
  readonly checksTypesAlone?: boolean;
}

/** A run's stay at one record. */
export class Visit {
  phase: 'running' | 'halted' | 'done' = 'running';
  /** The rule whose options apply to what user code adds to `errors`, and the value that it was given; at the end, the result's. */
  source: ErrorSource | undefined = undefined;
  value: unknown = undefined;
  /** Set while `@Each` is at an element of the source's attribute. */
  element: Place | undefined = undefined;
  /** The attributes with a value of the wrong type, or none where one is required. */
  rejected: Map<string, Rejection> | undefined = undefined;
  /** Of a patch that `parse` has read. */
  sent: readonly string[] | undefined = undefined;
  /** Set while `@Associated` is asking. */
  probe: { isValid: boolean; readonly onlyWarns: boolean } | undefined = undefined;
  /** Where its stretch of the run's lists starts. */
  readonly firstError: number;
  readonly firstWarning: number;
  private ownLedger: Ledger | undefined = undefined;
  private ownErrors: Errors | undefined = undefined;
  private ownWarnings: Errors | undefined = undefined;

  /** It becomes the run's current visit. */
  constructor(
    readonly run: Run,
    readonly layout: Layout,
    readonly record: object,
    readonly depth: number,
    readonly approach: Approach,
    readonly parent?: Visit,
    readonly place?: Place,
  ) {
    this.firstError = run.findings === undefined ? 0 : run.findings.errors.length;
    this.firstWarning = run.findings === undefined ? 0 : run.findings.warnings.length;
    run.visit = this;
  }

  get errors(): Errors {
    return (this.ownErrors ??= Errors.over(this));
  }

  get warnings(): Errors {
    return (this.ownWarnings ??= Errors.over(new VisitLedger(this, true)));
  }

  /** That of its errors. */
  get ledger(): Ledger {
    return (this.ownLedger ??= new VisitLedger(this, false));
  }

  /** The place of an attribute of the record, or of the element of it that is being checked. */
  placeOf(attribute: string): Place {
    if (this.element && attribute === this.source?.attribute) return this.element;
    const { layout } = this;
    return moved(layout.places[attribute] ?? attributePlace(attribute, layout.info), this.place)!;
  }

  /** Some step may be left out, even if no attribute is rejected. */
  get isSelective(): boolean {
    const { only, partial, checksTypesAlone } = this.approach;
    return (
      !!(only || partial || checksTypesAlone) ||
      this.layout.optional.length > 0 ||
      this.run.settings.stopAtFirstError === 'attribute'
    );
  }

  wasSent(name: string): boolean {
    const { info, optional } = this.layout;
    if (!this.approach.partial && !optional.includes(name))
      return !info.omitted.includes(name) || info.attributes.has(name);
    if (!info.attributes.has(name)) return !info.omitted.includes(name);
    return this.sent?.includes(name) ?? ((this.record as Fields)[name] !== undefined || !!this.rejected?.has(name));
  }

  /** It is checked, or leads to a nested attribute that is. */
  isReached(name: string): boolean {
    return this.wasSent(name) && onlyWithin(this.approach.only, name)?.length !== 0;
  }

  /** Whether another attribute fails its type, even if the run has yet to get to it. `only` can leave that unreported. */
  typeFailureOf(name: string): 'reported' | 'unreported' | undefined {
    const value = (this.record as Fields)[name];
    const isReached = this.isReached(name);
    const fails =
      this.rejected?.has(name) || ((isReached || value !== undefined) && this.layout.failsType(name, value, this.run));
    return !fails ? undefined : isReached ? 'reported' : 'unreported';
  }

  /** Hands the run back to the enclosing record. Collections that were given out keep what they hold. */
  leave(): void {
    this.phase = 'done';
    if (!this.parent) return;
    this.run.visit = this.parent;
    if (this.ownErrors) Errors.ownerOf(this.ownErrors).detach();
    if (this.ownWarnings) Errors.ownerOf(this.ownWarnings).detach();
  }
}

/** What is left of `only` inside one attribute. Undefined means all of it. */
export function onlyWithin(only: readonly string[] | undefined, attribute: string): readonly string[] | undefined {
  if (!only || only.includes(attribute)) return undefined;
  return only.filter((path) => path.startsWith(`${attribute}.`)).map((path) => path.slice(attribute.length + 1));
}

/** The records that a visit's own is nested in, nearest first. */
export function holdersOf(visit: Visit): object[] | undefined {
  const holders: object[] = [];
  for (let at = visit.parent; at; at = at.parent) holders.push(at.record);
  return holders.length > 0 ? holders : undefined;
}
