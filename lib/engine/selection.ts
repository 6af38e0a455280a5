import type { TypeDeclaration } from '../attributes/attribute-info.js';
import type { Notes, Rejection } from '../attributes/reading.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';
import type { Fields } from '../support/objects.js';
import { typingOf } from '../validators/rule.js';
import type { Step } from '../validators/step.js';
import type { Frame } from './frame.js';

/** Which steps a record gets, where that is not simply all of them. */
export class Selection {
  /** The attributes with a value of the wrong type, or none where one is required. */
  readonly rejected: Map<string, Rejection>;

  constructor(
    private readonly frame: Frame,
    readonly notes: Notes | undefined,
  ) {
    this.rejected = new Map(notes?.rejected);
  }

  skips({ role, attribute, attributes }: Step): boolean {
    if (role !== 'rule') return !this.isReached(attribute!);
    if (attributes.length === 0) return false;
    if (!attributes.some((name) => this.isChosen(name)) || attributes.some((name) => this.rejected.has(name)))
      return true;
    const { frame } = this;
    return (
      frame.voice.stopAtFirstError === 'attribute' &&
      attribute !== undefined &&
      frame.ownErrors?.has(attribute) === true
    );
  }

  /** It is checked, or leads to a nested attribute that is. */
  isReached(name: string): boolean {
    return (
      this.wasSent(name) && (this.frame.only?.some((path) => path === name || path.startsWith(`${name}.`)) ?? true)
    );
  }

  private isChosen(name: string): boolean {
    return this.wasSent(name) && (this.frame.only?.includes(name) ?? true);
  }

  wasSent(name: string): boolean {
    const { plan, partial, record } = this.frame;
    if (!plan.info.attributes.has(name)) return !plan.info.omitted.includes(name);
    if (!partial && !plan.optional.includes(name)) return true;
    return this.notes?.sent?.has(name) ?? ((record as Fields)[name] !== undefined || this.rejected.has(name));
  }
}

/** A misspelt name would check nothing, and pass. */
export function checkOnly(infos: readonly ClassInfo[], only: readonly string[]): void {
  const stray = only.find((path) => !infos.some((info) => leadsToAttribute(info, path)));
  if (stray === undefined) return;
  misuse(
    infos[0]!.name,
    `"only" names "${stray}", which is no declared attribute: ${infos.flatMap((info) => [...info.attributes]).join(', ')}.`,
  );
}

function leadsToAttribute(info: ClassInfo, path: string): boolean {
  const [name, ...rest] = path.split('.');
  const classes = typingOf<TypeDeclaration>(info.declarations, name)?.type?.classes ?? [];
  return info.attributes.has(path) || classes.some((Class) => leadsToAttribute(classInfo(Class), rest.join('.')));
}
