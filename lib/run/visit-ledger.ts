import { Ledger } from '../errors/ledger.js';
import { ModelError } from '../errors/model-error.js';
import { strictFailure, type Strictness } from '../errors/strict.js';
import { UNREAD, type Draft } from '../messages/draft.js';
import { moved, trailOf } from '../messages/place.js';
import { file, findingsOf, forgetErrorPaths } from './filing.js';
import type { ErrorSource } from './findings.js';
import type { Visit } from './visit.js';

/** Behind `run.errors` and `run.warnings`: files what user code adds as if the current rule had reported it. */
export class VisitLedger extends Ledger {
  /** @param source In place of whichever rule is current. */
  constructor(
    private readonly visit: Visit,
    private readonly holdsWarnings: boolean,
    private readonly source?: ErrorSource,
  ) {
    const { errors, warnings } = findingsOf(visit.run);
    super(
      visit.record,
      visit.layout.info,
      visit.run.settings,
      holdsWarnings ? warnings : errors,
      holdsWarnings ? visit.firstWarning : visit.firstError,
      visit.place,
    );
  }

  override get isOpen(): boolean {
    return this.visit.phase === 'running';
  }

  override add(added: Draft, strict?: Strictness): Draft {
    const { visit, source = visit.source } = this;
    if (visit.phase !== 'running') return super.add(added, strict);
    const [first] = trailOf(added.place);
    const attribute = first?.owner === this.info ? first?.attribute : undefined;
    const isOnCurrent = added.value === UNREAD && added.place === first && !!first && attribute === source?.attribute;
    // A validator may have handed on its `code` among its options.
    const { code, ...others } = added.details;
    const draft = {
      ...added,
      details: code !== undefined && code === source?.options.code ? others : added.details,
      place:
        attribute === undefined ? moved(added.place, visit.place) : moved(added.place, visit.placeOf(attribute), first),
      value: isOnCurrent ? visit.value : added.value,
    };
    if (strict) throw strictFailure(strict, new ModelError(draft));
    // Callbacks and rules about the whole record always run; what they say of a skipped attribute is dropped.
    const isKept =
      !!source?.attributes.length ||
      (first?.attribute === undefined ? !visit.approach.only : visit.isReached(first.attribute));
    const filed = isKept ? file(visit, draft, source?.options ?? {}, this.holdsWarnings) : draft;
    return this.origin ? { ...filed, place: moved(filed.place, undefined, this.origin) } : filed;
  }

  override remove(isRemoved: (draft: Draft, index: number) => boolean): void {
    super.remove(isRemoved);
    forgetErrorPaths(this.visit);
  }
}
