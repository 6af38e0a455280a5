/** A number of bytes, or text such as `'2 MB'` (a million each) or `'2 MiB'` (1,048,576 each). */
export type ByteSize = number | `${number}${'' | ' '}${'B' | 'kB' | 'KB' | 'MB' | 'GB' | 'KiB' | 'MiB' | 'GiB'}`;

const UNITS = { GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 2 ** 10, kB: 1e3, KB: 1e3, B: 1 };

/** NaN for what is no size. */
export function bytesOf(size: unknown): number {
  if (typeof size === 'number') return Number.isSafeInteger(size) && size >= 0 ? size : NaN;
  const [, amount, unit] = (typeof size === 'string' && /^(\d+(?:\.\d+)?) ?([a-z]*B)$/i.exec(size)) || [];
  return Math.round(Number(amount) * UNITS[unit as keyof typeof UNITS]);
}

/** Text as it was written. A number in the largest unit that says it exactly in a few digits; otherwise rounded as `round` does, to three. */
export function readableSize(bytes: ByteSize, round: (amount: number) => number): string {
  if (typeof bytes === 'string') return bytes.replace(/ ?(?=[a-z])/i, ' ');
  const units = Object.entries(UNITS).filter(([unit, factor]) => bytes >= factor || unit === 'B');
  const exact = units.find(([, factor]) => /^\d{1,3}(\.\d)?$/.test(`${bytes / factor}`));
  const [unit, factor] = exact ?? units.find(([name]) => !name.includes('i'))!;
  const scale = 10 ** Math.max(0, 2 - Math.floor(Math.log10(bytes / factor)));
  return `${exact ? bytes / factor : round((bytes * scale) / factor) / scale} ${unit}`;
}
