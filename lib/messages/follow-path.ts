import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import { snakeCase } from '../support/inflection.js';
import type { AnyClass } from '../support/objects.js';
import { modelKeysOf } from './subject.js';

/** As much of an attribute's type as a path needs. Types are defined in a later folder. */
interface Nesting {
  readonly classes?: readonly AnyClass[];
  readonly element?: Nesting;
}

interface NestingDeclaration extends Declaration {
  readonly attribute: string;
  readonly type: Nesting | undefined;
}

const INDEX_OR_QUOTED_KEY = /\[(?:\d+|".*?")\]/g;

const typeIn = ({ declarations }: ClassInfo, name: string) =>
  ofKind<NestingDeclaration>(declarations, 'type')
    .filter(({ attribute, type }) => attribute === name && type)
    .at(-1)?.type;

/** Where a path such as `lines[0].sku` ends, and the translation keys that Rails has for the path as a whole. */
export function followPath(root: ClassInfo, path: string): { owner?: ClassInfo; attribute: string; keys: string[] } {
  const names: string[] = [];
  let type: Nesting | undefined = { classes: [root.Class] };
  let owner: ClassInfo | undefined;
  for (const name of path.replace(INDEX_OR_QUOTED_KEY, '').split('.').filter(Boolean)) {
    const candidates: ClassInfo[] = type?.classes?.map((Class) => classInfo(Class)) ?? [];
    const declaring = candidates.find(({ attributes }) => attributes.has(name));
    const isElementKey = !declaring && type?.element;
    if (isElementKey) type = type!.element;
    else {
      names.push(name);
      owner = declaring ?? candidates[0];
      type = declaring && typeIn(declaring, name);
    }
  }
  const attribute = names.pop() ?? path;
  const key = snakeCase(`${names.join('/')}.${attribute}`);
  const scopes = [
    ...modelKeysOf(root).map((model) => `activemodel.attributes.${model}/`),
    'activemodel.attributes.',
    'attributes.',
  ];
  return { owner, attribute, keys: names.length > 0 ? scopes.map((scope) => scope + key) : [] };
}
