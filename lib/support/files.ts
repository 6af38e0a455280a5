import { hasTag } from './objects.js';

/** What every `File` and `Blob` has. */
export interface FileLike {
  readonly name?: string;
  readonly size: number;
  readonly type: string;
}

/** The platform's `File`, where the program has its types. */
export type FileValue = typeof globalThis extends { File: { prototype: infer Instance } } ? Instance : FileLike;

/** Told by a tag, which neither JSON nor a text field can give a value. */
export const isFile = (value: unknown): value is FileLike =>
  hasTag(value, '[object File]') || hasTag(value, '[object Blob]');

/** What a browser sends for a file input in which nothing was chosen. */
export const isUntouched = (value: unknown): boolean => isFile(value) && !value.name && !value.size;
