import { attributesOf, type AttributeInfo } from '../../attributes/attribute-info.js';
import { classInfo } from '../../metadata/class-info.js';
import type { JsonSchema } from '../../schema/fragments.js';
import type { AnyClass, Fields } from '../../support/objects.js';
import type { Description, Side } from './description.js';

/** An attribute as a description has it. */
export interface Property {
  readonly attribute: AttributeInfo;
  readonly key: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
}

const SHOWN_DEFAULTS = ['string', 'number', 'boolean'];

export function propertiesOf(Class: AnyClass, { root }: Description, side: Side, isPatch = false): Property[] {
  const { properties, required = [] } = root as { properties: Record<string, JsonSchema>; required?: string[] };
  // Twice, to tell a constant from a new identifier or the time.
  const [fresh, again] = [0, 1].map(() => new (Class as new () => Fields)()) as [Fields, Fields];
  return [...attributesOf(classInfo(Class)).values()].flatMap((attribute) => {
    const { name, input, isOptional } = attribute;
    const key = side === 'input' ? attribute.key : name;
    if (!Object.hasOwn(properties, key) || (side === 'input' && input === false)) return [];
    const fills = side === 'input' && !isPatch && !isOptional && !required.includes(key);
    const hasDefault = fills && SHOWN_DEFAULTS.includes(typeof fresh[name]) && fresh[name] === again[name];
    const schema = { ...properties[key], ...(hasDefault && { default: fresh[name] }) };
    return { attribute, key, schema, required: required.includes(key) };
  });
}
