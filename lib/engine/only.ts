import { attributesOf } from '../attributes/attribute-info.js';
import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { misuse } from '../support/misuse.js';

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
  const classes = attributesOf(info).get(name!)?.type?.classes ?? [];
  return info.attributes.has(path) || classes.some((Class) => leadsToAttribute(classInfo(Class), rest.join('.')));
}
