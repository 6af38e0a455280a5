import fc from 'fast-check';
import { COMMON_SPELLINGS } from '../../lib/compiler/common-spellings';
import { NAMED_TYPES, typeForDesignType } from '../../lib/types/scalars';

const twoDigits = (most) => fc.nat(most).map((number) => `${number}`.padStart(2, '0'));
const day = fc
  .tuple(fc.constantFrom('0000', '0099', '1900', '2023', '2024'), twoDigits(13), twoDigits(32))
  .map((parts) => parts.join('-'));
const time = fc
  .tuple(
    twoDigits(24),
    twoDigits(60),
    twoDigits(60),
    fc.constantFrom('', '.123', '.5'),
    fc.constantFrom('Z', '+01:00', '-23:59', '+24:00', ''),
  )
  .map(([hours, minutes, seconds, ...rest]) => `T${hours}:${minutes}:${seconds}${rest.join('')}`);
const dates = fc.oneof(
  day,
  fc.tuple(day, time).map((parts) => parts.join('')),
);
const numbers = fc.string({ unit: fc.constantFrom(...'0123456789000.'), maxLength: 17 });

it.each([
  ['number', numbers],
  ['integer', numbers],
  ['boolean', fc.constantFrom('true', 'false', 'yes', '')],
  ['date', dates],
  ['datetime', dates],
  ['dateOrDatetime', dates],
])('reads a %s as its cast does, or not at all', (name, texts) => {
  const { convert } = (NAMED_TYPES[name] ?? typeForDesignType(Date)).scalar;
  const coercions = fc.constantFrom(
    undefined,
    {},
    {},
    { decimal: '.' },
    { decimal: ',' },
    { timeZone: 'Asia/Tokyo', dateOrder: 'DMY' },
  );
  let read = 0;
  const property = fc.property(texts, coercions, (text, coercion) => {
    const value = COMMON_SPELLINGS[name](text, coercion);
    if (value !== undefined && ++read) expect(value).toEqual(convert(text, coercion));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(read).toBeGreaterThan(200);
});
