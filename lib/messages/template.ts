/** Literal text at the even positions and slot names at the odd ones. */
export type Template = readonly string[];

/** What a template can ask for. */
export interface Slots {
  /** Chooses among an entry's forms, by `reason`, `expected` or `count`. */
  readonly details: Readonly<Record<string, unknown>>;
  /** The slots that are not among the details. */
  readonly extras: readonly string[];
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
  declare readonly extras: readonly string[];

  constructor(readonly details: Readonly<Record<string, string | number>>) {
    this.extras = [];
  }

  text(name: string): string | undefined {
    const value = this.details[name];
    return typeof value === 'string' ? value : typeof value === 'number' ? `${value}` : undefined;
  }
}
