import { classInfo, perClass } from '../metadata/class-info.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import { classOf } from '../support/objects.js';

/** What `@Touch` declares besides its callbacks. */
export interface TouchDeclaration extends Declaration {
  readonly kind: 'touch';
  readonly relation: string;
}

const relationsOf = perClass(({ declarations }) =>
  ofKind<TouchDeclaration>(declarations, 'touch').map(({ relation }) => relation),
);

/** The relations along which a write of the record touches others. */
export const touchedBy = (record: object): readonly string[] => relationsOf(classInfo(classOf(record)));
