// Both must be in place before a user's class is defined: the compiler's output looks for them then.
import 'reflect-metadata';

/** Where standard decorators keep a class's metadata. esbuild and SWC fall back on the same symbol. */
export const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));
