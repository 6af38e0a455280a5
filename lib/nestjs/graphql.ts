import { isClass, type AnyClass } from '../support/objects.js';
import type { Handler, Parameter } from './handlers.js';
import { ancestryOf } from './reflection.js';

interface Typed {
  typeFn(): unknown;
  /** Complete once `typeFn` has been called. */
  readonly options: { readonly arrayDepth?: number };
}

export interface InputField {
  readonly name: string;
  /** What queries call it. */
  readonly schemaName: string;
  /** The class that it holds, if any. */
  readonly Held: AnyClass | undefined;
}

interface TypeMetadata {
  readonly properties?: readonly (Typed & Omit<InputField, 'Held'>)[];
}

/** The part of @nestjs/graphql's storage that is read here. */
interface Storage {
  getInputTypeMetadataByTarget(Class: AnyClass): TypeMetadata | undefined;
  getArgumentsMetadataByTarget(Class: AnyClass): TypeMetadata | undefined;
  readonly metadataByTargetCollection: {
    get(Class: AnyClass): { params: { getByName(method: string): (Typed & { readonly index: number })[] } };
  };
}

/** It is global, so the package need not be installed. It is filled as a code-first schema is built. */
const storage = (): Storage | undefined => (globalThis as { GqlTypeMetadataStorage?: Storage }).GqlTypeMetadataStorage;

/** The type given to `@Args`, which unlike the compiler's knows what a list or a nullable argument holds. */
export function argumentTypeOf(handler: Handler, { index }: Parameter): { type: unknown; depth: number } | undefined {
  const argument = ancestryOf(handler.Class)
    .flatMap((Class) => storage()?.metadataByTargetCollection.get(Class).params.getByName(handler.name) ?? [])
    .find((each) => each.index === index);
  return argument && { type: argument.typeFn(), depth: argument.options.arrayDepth ?? 0 };
}

/** The `@Field` properties of an input or args class. */
export function inputFieldsOf(Class: AnyClass): Map<string, InputField> {
  const fields = ancestryOf(Class).flatMap(
    (each) =>
      (storage()?.getInputTypeMetadataByTarget(each) ?? storage()?.getArgumentsMetadataByTarget(each))?.properties ??
      [],
  );
  return new Map(
    fields
      .reverse()
      .map((field) => [
        field.name,
        { name: field.name, schemaName: field.schemaName, Held: [field.typeFn()].find(isClass) },
      ]),
  );
}
