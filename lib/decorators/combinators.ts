import { alternativeDecoder, tupleDecoder } from '../decoding/composed.js';
import { failure, type Failure } from '../errors/failure.js';
import { NOT_A_LIST, tooDeep } from '../errors/input-failures.js';
import { Rejection } from '../run/notes.js';
import type { Coercion } from '../run/options.js';
import { isExhausted, leaveUnread, reject, rejectUnlessNil } from '../run/reading.js';
import { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import type { AttributeType, Scalar } from '../types/attribute-type.js';
import { readElements } from '../types/collections.js';
import { Composed } from '../types/composed.js';
import type { Mode } from '../types/mode.js';
import { scalarType, Unclear } from '../types/scalar.js';
import type { NestedSpec, TypeSpec, ValueOf } from '../types/type-spec.js';

type ValuesOf<Specs extends readonly unknown[]> = { -readonly [Index in keyof Specs]: ValueOf<Specs[Index]> };

/**
 * The type, or `null`: for the holes in a list, record or tuple. For a property, write `@Nullable()`.
 * @example \@Attribute([nullable('number')]) readings!: (number | null)[]
 */
export function nullable<const Spec extends TypeSpec | NestedSpec>(
  spec: Spec,
  ...surplus: []
): Composed<ValueOf<Spec> | null, Spec extends TypeSpec ? 'values' : 'records'> {
  refuseSurplus('nullable', surplus);
  return new Composed((part) => ({ ...part(spec), takesNull: true, isNullable: true }));
}

/**
 * A list of fixed length, with a type for each position.
 * @example \@Attribute(tuple('number', 'number')) point!: [number, number]
 */
export function tuple<const Specs extends readonly [TypeSpec, ...TypeSpec[]]>(
  ...specs: Specs
): Composed<ValuesOf<Specs>> {
  if (specs.length === 0) misuse('tuple', 'give one or more types.');
  return new Composed((part) => tupleType(specs.map(part)));
}

function tupleType(members: readonly AttributeType[]): AttributeType {
  const wrongLength = { ...failure('wrong_length', { count: members.length }), wording: 'wrong_item_count' };
  const read = (input: unknown, run: Run, depth: number, readOne: (type: AttributeType, each: unknown) => unknown) => {
    if (!isArray(input)) return rejectUnlessNil(run, NOT_A_LIST, input);
    if (input.length !== members.length) return reject(run, wrongLength, input);
    if (depth >= run.settings.maxDepth) return reject(run, tooDeep(run.settings), input);
    const results: unknown[] = [];
    const failures = readElements({ values: input }, (index) => members[index]!, run, readOne, results);
    return failures ? new Rejection(failures, input) : results;
  };
  return {
    name: 'tuple',
    expected: 'list',
    members,
    decode: tupleDecoder(members),
    cast: (input, run, depth, mode) => read(input, run, depth, (type, each) => type.cast(each, run, depth + 1, mode)),
    check: (value, run, depth) => read(value, run, depth, (type, each) => type.check(each, run, depth + 1)),
  };
}

/**
 * The first of several types that takes the input. Under `coerce`, one that takes it as it stands goes first.
 * @example \@Attribute(anyOf('string', 'number')) id!: string | number
 */
export function anyOf<const Specs extends readonly [TypeSpec, TypeSpec, ...TypeSpec[]]>(
  ...specs: Specs
): Composed<ValuesOf<Specs>[number]> {
  if (specs.length < 2) misuse('anyOf', 'give two or more types.');
  return new Composed((part) => {
    const members = specs.map(part);
    const types = Object.freeze([...new Set(members.map(({ expected }) => expected))]);
    const mismatch = failure('invalid_type', { expected: 'alternative', types });
    const scalars = members.flatMap(({ scalar }) => scalar ?? []);
    const type = scalars.length === members.length ? anyScalar(scalars, mismatch) : anyType(members, mismatch);
    return {
      ...type,
      members,
      decode: alternativeDecoder(members),
      takesNull: members.some(({ takesNull }) => takesNull),
      isNullable: members.some(({ isNullable }) => isNullable),
    };
  });
}

function anyScalar(scalars: readonly Scalar[], mismatch: Failure): AttributeType {
  const firstFit = (input: unknown, coercion: Coercion | undefined) => {
    for (const { accepts, convert, alwaysConverts } of scalars) {
      const value = !alwaysConverts && accepts(input) ? input : convert?.(input, coercion);
      if (value !== undefined && !(value instanceof Unclear)) return value;
    }
    return undefined;
  };
  // Decimal text that stands as it is may mean another number under a decimal comma.
  const convert = (input: unknown, coercion: Coercion | undefined) =>
    (coercion?.decimal === ',' && !scalars.some(({ accepts, alwaysConverts }) => !alwaysConverts && accepts(input))
      ? undefined
      : firstFit(input, undefined)) ??
    (coercion && firstFit(input, coercion));
  const accepts = (value: unknown) => scalars.some((scalar) => scalar.accepts(value));
  return scalarType({ name: 'alternative', accepts, convert, alwaysConverts: true }, mismatch);
}

const holdsDecimals = ({ name, element, members = [] }: AttributeType): boolean =>
  name === 'decimal' || (element ? [element] : members).some(holdsDecimals);

function anyType(members: readonly AttributeType[], mismatch: Failure): AttributeType {
  /** Each try has a run of its own, so that a failed one leaves no trace but the values that it has read. */
  const firstFit = (input: unknown, run: Run, tries: readonly ((trial: Run) => unknown)[]) => {
    if (isNil(input)) return input;
    for (const tryOne of tries) {
      const trial = Object.assign(new Run(run.settings), { values: run.values });
      const value = tryOne(trial);
      run.values = trial.values;
      if (isExhausted(run)) return leaveUnread(run, input);
      if (!(value instanceof Rejection)) return value;
    }
    return reject(run, mismatch, input);
  };
  return {
    name: 'alternative',
    expected: 'alternative',
    cast(input, run, depth, mode) {
      const castIn = (each: Mode) => (type: AttributeType) => (trial: Run) => type.cast(input, trial, depth, each);
      const tries = members.map(castIn(mode));
      if (mode.coercion) {
        // Decimal text that stands as it is may mean another number under a decimal comma.
        const plain = mode.coercion.decimal === ',' ? members.filter((type) => !holdsDecimals(type)) : members;
        tries.unshift(...plain.map(castIn({ ...mode, coercion: undefined })));
      }
      return firstFit(input, run, tries);
    },
    check: (value, run, depth) =>
      firstFit(
        value,
        run,
        members.map((type) => (trial) => type.check(value, trial, depth)),
      ),
  };
}
