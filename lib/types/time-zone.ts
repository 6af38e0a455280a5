import { DAY } from '../support/compare.js';
import { cached } from '../support/objects.js';
import { Unclear } from './scalar.js';

const formats = new Map<string, Intl.DateTimeFormat>();

// Zone names ignore case, so keying by lower case bounds the cache.
const formatOf = (timeZone: string) =>
  cached(
    formats,
    timeZone.toLowerCase(),
    () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
  );

export function isTimeZone(value: unknown): boolean {
  try {
    return typeof value === 'string' && !!formatOf(value);
  } catch {
    return false;
  }
}

function offsetAt(instant: number, timeZone: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-\u2212])(\d+):(\d+)(?::(\d+))?/.exec(formatOf(timeZone).format(instant)) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The instant at which the zone's clocks show `wall`, a time given as if it were UTC. */
export function instantOf(wall: number, timeZone: string): number | Unclear {
  const offsets = new Set([offsetAt(wall - DAY, timeZone), offsetAt(wall + DAY, timeZone)]);
  const instants = [...offsets]
    .map((offset) => wall - offset)
    .filter((instant) => instant + offsetAt(instant, timeZone) === wall);
  return instants.length === 1 ? instants[0]! : new Unclear(instants.length === 0 ? 'skipped_time' : 'repeated_time');
}
