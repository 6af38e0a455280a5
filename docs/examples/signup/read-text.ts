import { readFileSync } from 'node:fs';

/** A file that cannot be read. The message is one line. */
export class UnreadableFile extends Error {}

const PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'no permission to read it',
};

export function readText(path: string): string {
  const bytes = attempt(
    () => readFileSync(path),
    (error) => PROBLEMS[error.code ?? ''] ?? error.message,
  );
  // The decoder drops a byte-order mark.
  return attempt(
    () => new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes),
    () => 'it is not UTF-8 or UTF-16 text; save it as UTF-8',
  );
}

/** These files start with an ASCII character, so UTF-16 shows by its mark or by a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

export function attempt<T>(work: () => T, describe: (error: NodeJS.ErrnoException) => string): T {
  try {
    return work();
  } catch (error) {
    throw new UnreadableFile(describe(error as NodeJS.ErrnoException));
  }
}
