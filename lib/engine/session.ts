import type { Notes, Reading } from '../attributes/reading.js';
import type { Frame } from './frame.js';
import type { Plan } from './plan.js';
import type { Settings } from './settings.js';

/** The state of one run that all of its records share. */
export class Session implements Reading {
  values = 0;
  rejections = 0;
  isCutShort = false;
  notes: Map<object, Notes> | undefined = undefined;
  uninitialized: object[] | undefined = undefined;
  errorCount = 0;
  warningCount = 0;
  isStopped = false;
  isHalted = false;
  /** The records that must not be checked again. */
  visited: Map<Plan, Map<object, Frame>> | undefined = undefined;
  /** The frames that skipped attributes, for `parse` to take those off its result. */
  selective: Frame[] | undefined = undefined;
  /** Called once the run is over, also where it threw. */
  atEnd: (() => void)[] | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly syncRemedy: string | undefined,
  ) {}
}
