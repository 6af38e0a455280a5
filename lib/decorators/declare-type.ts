import type { TypeDeclaration } from '../attributes/attribute-info.js';
import { typeStepsOf } from '../attributes/type-step.js';
import { ofKind, type Declaration } from '../metadata/declaration.js';
import { attributeOf, whereIn, type Use } from '../metadata/decorator.js';
import { misuse } from '../support/misuse.js';
import { NONE } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';

/** What `@Attribute`, `@Nested`, `@Optional` and `@Nullable` declare. The options have been checked. */
export function declareType(
  use: Use,
  typeName: string | undefined,
  resolve: () => AttributeType | undefined,
  options: TypeDeclaration['options'],
): TypeDeclaration {
  const attribute = attributeOf(use);
  const verify = (others: readonly Declaration[], className: string | undefined, areOnOneMember: boolean) => {
    const typings = areOnOneMember ? ofKind<TypeDeclaration>(others, 'type') : NONE;
    const problem =
      (typings.filter((other) => other.typeName).length > 1 &&
        'the property is given two types. Keep one @Attribute or @Nested.') ||
      (typings.some(
        ({ options: other }) =>
          (options.skipsUndefined && other.required) || (options.skipsNull && other.nullable === false),
      ) &&
        'it contradicts the options of the type. Keep one.');
    if (problem) misuse(whereIn(use, className), problem);
  };
  let type: AttributeType | undefined;
  return {
    kind: 'type',
    attribute,
    attributes: [attribute],
    typeName,
    options,
    verify,
    typeStepsOf,
    get type() {
      return (type ??= resolve());
    },
  };
}
