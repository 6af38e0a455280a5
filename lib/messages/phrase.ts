import { PlainSlots, type Slots } from './template.js';

/** One place that may have the wording for something. */
export type Phrase = (slots: Slots) => string | undefined;

/** Asks for the singular of a name. */
export const ONE = /* @__PURE__ */ new PlainSlots({ count: 1 });

/** The text of the first phrase that has one. */
export function say(phrases: readonly Phrase[], slots: Slots): string | undefined {
  for (const phrase of phrases) {
    const text = phrase(slots);
    if (typeof text === 'string') return text;
  }
  return undefined;
}
