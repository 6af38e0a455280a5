import type { Notes, Reading } from '../attributes/reading.js';
import type { RunState } from '../validators/run.js';
import type { Frame } from './frame.js';
import type { Settings } from './settings.js';

/** The state of one run that all of its records share. */
export class Session implements Reading, RunState {
  values = 0;
  rejections = 0;
  isCutShort = false;
  reportUnread: Reading['reportUnread'] = undefined;
  notes: Map<object, Notes> | undefined = undefined;
  uninitialized: object[] | undefined = undefined;
  errorCount = 0;
  warningCount = 0;
  isStopped = false;
  isHalted = false;
  visited: RunState['visited'] = undefined;
  /** The frames that skipped attributes, for `parse` to take those off its result. */
  selective: Frame[] | undefined = undefined;
  /** Called once the run is over, also where it threw. */
  atEnd: (() => void)[] | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly syncRemedy: string | undefined,
  ) {}
}
