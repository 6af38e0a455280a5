import type { AnyClass } from '../support/objects.js';
import { classInfo, perClass } from './class-info.js';
import { ofKind, type Declaration } from './declaration.js';

/** The options of a `@Dto`, as far as the folders above the engine's need to know them. */
export interface DtoDefaults {
  readonly unknown?: 'drop' | 'reject';
  readonly coerce?: boolean | object;
  readonly classTransformer?: boolean | object;
  readonly keys?: 'snake_case' | 'kebab-case' | ((name: string) => string);
}

export interface DtoDeclaration extends Declaration {
  readonly kind: 'dto';
  readonly options: DtoDefaults;
}

/** Those of a subclass on top of its ancestors'. Undefined for a class that neither is nor extends a `@Dto` class. */
export const dtoOf = perClass(({ declarations }): DtoDefaults | undefined => {
  const dtos = ofKind<DtoDeclaration>(declarations, 'dto');
  return dtos[0] && Object.assign({}, ...dtos.map(({ options }) => options));
});

export const dtoOptionsOf = (Class: AnyClass): DtoDefaults | undefined => dtoOf(classInfo(Class));
