import { failure } from '../../errors/failure.js';
import { isTimeZone } from '../../types/time-zone.js';
import { defineFormat } from '../define-format.js';

/** The name of a time zone that the runtime's `Intl` knows, such as `Europe/Berlin`. Code `invalid_time_zone`. */
export const TimeZone = defineFormat({
  kind: 'timeZone',
  failed: failure('invalid_time_zone'),
  maxLength: 64,
  // Only newer runtimes take an offset such as "+01:00" for a zone; refusing it keeps the verdict the same on all.
  test: () => (text) => /^[a-z]/i.test(text) && isTimeZone(text),
});
