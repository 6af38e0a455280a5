import type { AnyClass } from '../../support/objects.js';
import { isDto } from '../classes.js';

/** Something that would lose input, skip a check or fail a request. */
export interface Finding {
  /** The class or handler that it is about. Each gets one warning. */
  readonly subject: object;
  /** Starts with the place, and ends with the remedy. */
  readonly text: string;
  /** It stops the application. */
  readonly isFatal: boolean;
}

export const findingOn = (Class: AnyClass, property: string, problem: string, isFatal = isDto(Class)): Finding => ({
  subject: Class,
  text: `${Class.name}.${property}: ${problem}`,
  isFatal,
});
