/** Literal text at the even positions and slot names at the odd ones. */
export type Template = readonly string[];

/** What a template can ask for. */
export interface Slots {
  /** Chooses among an entry's forms, by `reason`, `expected` or `count`. */
  readonly details: Readonly<Record<string, unknown>>;
  text(name: string): string | undefined;
}

export const parseTemplate = (text: string): Template => text.split(/%\{(\w+)\}/);

/** One pass over the template, so that text put into a slot is never read as a template. */
export function fill(template: Template, slots: Slots): string {
  let text = template[0]!;
  for (let index = 1; index < template.length; index += 2) {
    const name = template[index]!;
    text += (slots.text(name) ?? `%{${name}}`) + template[index + 1]!;
  }
  return text;
}

export class PlainSlots implements Slots {
  constructor(readonly details: Readonly<Record<string, string | number>>) {}

  text(name: string): string | undefined {
    return Object.hasOwn(this.details, name) ? `${this.details[name]}` : undefined;
  }
}
