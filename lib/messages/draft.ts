import type { ClassInfo } from '../metadata/class-info.js';
import type { Handler } from '../metadata/decorator-types.js';
import type { LocaleOptions } from './language.js';
import type { Place } from './place.js';

/** The facts of an error, such as `{ count: 3 }`. They never hold the rejected value. */
export type Details = Readonly<Record<string, unknown>>;

/** What a message function is told: the error's details, the labels, and the value. */
export interface MessageData extends Details {
  readonly model: string;
  readonly attribute: string;
  readonly value: unknown;
}

/** A template that may use `%{value}`, `%{attribute}`, `%{model}` and the details, or a function that gives the finished text. */
export type Message<Model = unknown> = string | Handler<[record: Model, data: MessageData], string>;

/** Under it, a message function has the key that it stands for. */
export const TRANSLATION_KEY = Symbol();

/** Stands for the value of an error that was added without one; the record is asked if the message needs it. */
export const UNREAD = Symbol();

/** An error before it is put into words. */
export interface Draft {
  readonly code: string;
  /** The rule's own code, where the `code` option replaced it. */
  readonly ruleCode: string | undefined;
  /** A key in the catalogue that says it better than that of the rule's code. */
  readonly wording?: string;
  readonly details: Details;
  readonly message: Message | undefined;
  /** Finished text, which is no template. */
  readonly text: string | undefined;
  readonly place: Place | undefined;
  /** The record that the error is about, which may be a nested one, and its attribute unless it is about the whole. */
  readonly record: object | undefined;
  readonly info: ClassInfo | undefined;
  readonly attribute: string | undefined;
  readonly value: unknown;
  /** The message is a predicate such as "must be an object", though it is about no attribute. */
  readonly needsSubject: boolean;
  readonly voice: LocaleOptions;
}
