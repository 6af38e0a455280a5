import { refuseSurplus } from '../support/surplus.js';
import { rawValue as readRawValue } from './refused-input.js';

/**
 * What a form shows for an attribute: the input as it came while it cannot be cast, and otherwise the value.
 * It also works on the plain records nested in a Model.
 */
export function rawValue<Subject extends object>(
  record: Subject,
  name: keyof Subject & string,
  ...surplus: []
): unknown {
  refuseSurplus('rawValue', surplus);
  return readRawValue(record, name);
}
