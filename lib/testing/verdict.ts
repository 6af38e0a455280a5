import { isArray, isDate, isObject, isString } from '../support/objects.js';
import { print } from '../support/print.js';
import type { Call, Outcome } from './trial.js';

/** What a matcher gives to Jest or Vitest. */
export interface Verdict {
  readonly pass: boolean;
  message(): string;
}

/** `claim` completes "Expected Person …", as in "to be valid". */
export const verdict = (pass: boolean, call: Call, subject: string, claim: string, evidence: string): Verdict => ({
  pass,
  message: () => `Expected ${subject} ${call.isNot ? 'not ' : ''}${claim}.\n${evidence}`,
});

export function listErrors({ errors, halted }: Outcome): string {
  const lines = [...errors].map(({ attribute, code, fullMessage }) => `\n  ${attribute} (${code}): ${fullMessage}`);
  const found = lines.length === 0 ? 'No errors were found.' : `Errors found:${lines.join('')}`;
  return halted ? `A callback halted the validation. ${found}` : found;
}

export function show(value: unknown): string {
  if (isString(value))
    return value.length > 40 ? `${JSON.stringify(print(value, 20))} (length ${value.length})` : JSON.stringify(value);
  if (isArray(value))
    return value.length > 10 || value.some(isArray) ? `a list of ${value.length}` : `[${value.map(show).join(', ')}]`;
  if (isObject(value)) return `{ ${Object.keys(value).join(', ')} }`;
  return isDate(value) ? print(value) : typeof value === 'bigint' ? `${value}n` : String(value);
}
