import { plainToClassFromExist, type ClassTransformOptions } from 'class-transformer';
import { readerOf, type Field } from '../attributes/reader.js';
import { classInfo } from '../metadata/class-info.js';
import { construct } from '../metadata/construct.js';
import { Rejection } from '../run/notes.js';
import { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { defineField, isArray, isString, removeField, type AnyClass, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { Mode } from '../types/mode.js';
import { Unclear } from '../types/scalar.js';
import { classToBuild, mapRecords } from './records.js';
import { folded } from './rows.js';
import { shielded } from './shield.js';
import { narrowed } from './wide-objects.js';

/** What all records of one input are transformed with. */
export interface Transforming {
  readonly type: AttributeType;
  readonly run: Run;
  readonly mode: Mode;
  readonly options: ClassTransformOptions | undefined;
  /** The records are rows, whose headings have been changed to the attributes' keys. */
  readonly areRows: boolean;
  /** Decodes the text that was sent for a list or a record. */
  decode(field: Field, text: string): unknown;
  /** How many values a @Transform could not take. */
  excused: number;
}

/** Only what the language throws at a value of the wrong kind is the input's fault. */
function rethrowIfDeliberate(error: unknown): void {
  if (!/^(Type|Syntax|Range)Error$/.test((error as Error | undefined)?.name as string)) throw error;
}

/** An instance that holds nothing but what class-transformer made of the input. */
export function transformRecord(Class: AnyClass, input: Fields, context: Transforming): Fields {
  const { attributes } = readerOf(classInfo(Class));
  let lastRead: unknown;
  const get = (record: Fields, key: string) => {
    // `@Expose({ name })` asks for a heading as it was.
    const alike =
      context.areRows &&
      isString(key) &&
      !(key in record) &&
      Object.keys(record).find((each) => folded(each) === folded(key));
    return (lastRead = record[alike || key]);
  };
  const transform = (skipped: readonly Field[], given = input) => {
    const instance = construct(Class);
    for (const name of classInfo(Class).attributes) removeField(instance, name);
    // class-transformer leaves alone what holds a function.
    for (const { name } of skipped) defineField(instance, name, get);
    const source = new Proxy(narrowed(shielded(given) as Fields, context.type), { get });
    return plainToClassFromExist(instance, source, context.options);
  };

  function transformAlone(field: Field, given: Fields): unknown {
    const { name, key, type } = field;
    try {
      return transform(
        attributes.filter((other) => other !== field),
        given,
      )[name];
    } catch (error) {
      rethrowIfDeliberate(error);
      const raw = Object.hasOwn(given, key) ? given[key] : lastRead;
      const decoded = given === input && isString(raw) && !type.scalar ? context.decode(field, raw) : raw;
      return decoded === raw ? excuse(type, raw, error, context) : transformAlone(field, { ...given, [key]: decoded });
    }
  }

  try {
    return transform([]);
  } catch (error) {
    rethrowIfDeliberate(error);
    const instance = transform(attributes);
    for (const field of attributes) defineField(instance, field.name, transformAlone(field, input));
    return instance;
  }
}

/** What stands for a value on which a @Transform has thrown. Where the value is a good one, the fault is the program's. */
function excuse(type: AttributeType, raw: unknown, error: unknown, context: Transforming): unknown {
  const trial = new Run(context.run.settings);
  const before = context.excused;
  const value = mapRecords(type, raw, raw, (recordType, record) => {
    const Class = classToBuild(recordType, record);
    return Class ? transformRecord(Class, record, context) : record;
  });
  const isNothing = isNil(raw) || (isArray(raw) && raw.length === 0) || raw instanceof Unclear;
  const read = type.classes ? type.check : type.cast;
  if (context.excused++ > before || isNothing || read(raw, trial, 0, context.mode) instanceof Rejection) return value;
  // It could be cast, but must not get past its @Transform.
  if (type.check(raw, trial, 0) instanceof Rejection) return new Unclear();
  throw error;
}
