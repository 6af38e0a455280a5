import { attributesOf } from '../attributes/attribute-info.js';
import { knownType } from '../attributes/input-type.js';
import { infoOf } from '../model/members.js';
import { isBlank, isNil } from '../support/blank.js';
import { isArray, isDate, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';

const DAY = 86_400_000;

const SAMPLES: Readonly<Record<string, () => unknown>> = {
  number: () => 1,
  integer: () => 1,
  bigint: () => 1n,
  decimal: () => '1',
  boolean: () => true,
  date: () => new Date(0),
  datetime: () => new Date(0),
  dateOrDatetime: () => new Date(0),
  nested: () => ({}),
  object: () => ({ key: 'a' }),
};

/** Makes values of an attribute's type. One of another type would never get to its rules. */
export class Samples {
  /** The name of the declared type; without one, of the present value's type; else `string`. */
  readonly typeName: string;
  readonly isKnown: boolean;
  private readonly type: AttributeType | undefined;
  private readonly current: unknown;

  constructor(
    readonly record: Fields,
    readonly attribute: string,
  ) {
    const info = infoOf(record);
    const declared = attributesOf(info).get(attribute);
    const current = (this.current = record[attribute]);
    this.type = declared && knownType(info, declared);
    this.isKnown = this.type !== undefined || !isNil(current);
    this.typeName =
      this.type?.name ?? (isArray(current) ? 'list' : isDate(current) ? 'datetime' : typeof (current ?? ''));
  }

  get blanks(): unknown[] {
    const others = { string: ['', ' '], list: [[]], record: [{}], map: [new Map()] }[this.typeName];
    return [undefined, null, ...(others ?? [])];
  }

  get present(): unknown {
    return isBlank(this.current) ? sampleOf(this.type, this.typeName) : this.current;
  }

  ofLength(length: number): unknown {
    if (this.typeName === 'list') {
      const first = isArray(this.current) ? this.current[0] : undefined;
      return Array.from({ length }, () => first ?? sampleOf(this.type?.element));
    }
    return this.typeName === 'map' || this.typeName === 'record' ? keyed(this.type!, length) : 'a'.repeat(length);
  }

  /** A number as the attribute holds numbers. */
  fromNumber(number: number | bigint): unknown {
    if (this.typeName === 'bigint' && Number.isInteger(number)) return BigInt(number);
    return this.typeName === 'decimal' || (this.typeName === 'string' && this.isKnown) ? `${number}` : number;
  }

  /** The value one whole unit below (-1) or above (1). */
  beside(value: number | bigint | Date, direction: number): number | bigint | Date {
    if (isDate(value)) return new Date(value.getTime() + direction * (this.typeName === 'date' ? DAY : 1));
    return typeof value === 'bigint' ? value + BigInt(direction) : value + direction;
  }
}

function sampleOf(type: AttributeType | undefined, name = type?.name ?? 'string'): unknown {
  if (name === 'list') return [sampleOf(type?.element)];
  if (name === 'union') return { [type!.discriminator!]: [...type!.tags!.keys()][0] };
  return name === 'map' || name === 'record' ? keyed(type!, 1) : (SAMPLES[name]?.() ?? 'a');
}

function keyed({ name, element }: AttributeType, length: number): unknown {
  const entries = Array.from({ length }, (_, index) => [`key${index}`, sampleOf(element)] as const);
  return name === 'map' ? new Map(entries) : Object.fromEntries(entries);
}
