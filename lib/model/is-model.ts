import { classInfo, perClass } from '../metadata/class-info.js';
import type { Declaration } from '../metadata/declaration.js';
import { classOf, isPlainObject, type AnyClass } from '../support/objects.js';

/** The declaration that `Model` and its mixin share. */
export interface ModelDeclaration extends Declaration {
  readonly marksModel: true;
}

export const isModelInfo = perClass(({ declarations }) =>
  declarations.some((declaration) => 'marksModel' in declaration),
);

export const isModelClass = (Class: AnyClass): boolean => isModelInfo(classInfo(Class));

export const isModel = (record: object): boolean => !isPlainObject(record) && isModelClass(classOf(record));
