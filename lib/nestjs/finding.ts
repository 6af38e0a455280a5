import { Logger } from '@nestjs/common';
import { DefinitionError } from '../support/misuse.js';
import { isClass, type AnyClass } from '../support/objects.js';
import { isDto } from './classes.js';
import type { Handler } from './handlers.js';

/** Something that would lose input, skip a check or fail a request. */
export interface Finding {
  /** The class or handler that it is about. Each gets one warning. */
  readonly subject: AnyClass | Handler;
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

/** Reading a class runs its thunks and its constructor. What they throw must not stop an application that ran before. */
export function findingsFrom(work: () => Finding[] | void, subject: Finding['subject'], isFatal: boolean): Finding[] {
  try {
    return work() ?? [];
  } catch (error) {
    const text =
      error instanceof DefinitionError
        ? error.message
        : `${isClass(subject) ? subject.name : subject.where}: ${String(error)}`;
    return [{ subject, text, isFatal }];
  }
}

/** Throws for what is fatal, and warns once of each other class or handler. */
export function report(findings: readonly Finding[]): void {
  const fatal = new Set(findings.filter(({ isFatal }) => isFatal).map(({ text }) => text));
  const warned = new Map(findings.filter(({ text }) => !fatal.has(text)).map((finding) => [finding.text, finding]));
  const bySubject = new Map<object, string[]>();
  for (const { subject, text } of warned.values()) bySubject.set(subject, [...(bySubject.get(subject) ?? []), text]);
  for (const texts of bySubject.values()) new Logger('ProvisoModule').warn(texts.join('\n'));
  if (fatal.size > 0) throw new DefinitionError([...fatal].join('\n'));
}
