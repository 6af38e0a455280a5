import { ofKind, type Declaration } from '../metadata/declaration.js';

/** What rules need to know of an attribute's declared type. */
export interface Typing extends Declaration {
  readonly kind: 'type';
  readonly attribute: string;
  /** Undefined where the declaration only gives options. */
  readonly typeName: string | undefined;
  readonly options: { readonly skipsUndefined?: boolean; readonly skipsNull?: boolean; readonly input?: boolean };
  /** For `@Nested`, not to be read before all classes are defined. */
  readonly type: TypeShape | undefined;
}

export interface TypeShape {
  readonly name: string;
  readonly element?: TypeShape;
  readonly isNullable?: boolean;
}

export const typingOf = <T extends Typing>(
  declarations: readonly Declaration[],
  attribute: string | undefined,
): T | undefined =>
  ofKind<T>(declarations, 'type')
    .filter((typing) => typing.attribute === attribute && typing.typeName !== undefined)
    .at(-1);

/** The options of all of an attribute's type declarations, the later ones on top. */
export const typeOptionsOf = <Options = Typing['options']>(
  declarations: readonly Declaration[],
  attribute: string,
): Options =>
  Object.assign(
    {},
    ...ofKind<Typing>(declarations, 'type').map((typing) => typing.attribute === attribute && typing.options),
  );
