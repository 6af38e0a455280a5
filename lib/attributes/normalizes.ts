import type { ClassInfo } from '../metadata/class-info.js';
import { ofKind } from '../metadata/declaration.js';
import type { AnyContext, Decorator, Handler, ValueAt } from '../metadata/decorator-types.js';
import { attributeOf, createDecorator, whereIn, type Use } from '../metadata/decorator.js';
import { dtoOf } from '../metadata/dto.js';
import { Rejection } from '../run/notes.js';
import { Run } from '../run/run.js';
import { isNil } from '../support/blank.js';
import { admit, attempt } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { isFunction, type Fields } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { attributesOf, type AttributeInfo, type Prelude } from './attribute-info.js';
import { isAssignable } from './filled.js';
import { knownType } from './input-type.js';

type Normalize = (value: unknown) => unknown;

interface Normalizer extends Prelude {
  readonly normalized: string;
  normalizeIn(info: ClassInfo): Normalize;
}

const NEVER_WAITS = { syncRemedy: 'A normaliser must be synchronous; use @BeforeValidation to wait for something.' };

/**
 * Rewrites the value before callbacks and rules, in `parse` and in `validate`.
 * It never gets nil or a value of the wrong type, and should give the same result when applied again.
 * @example \@Normalizes((email) => email.trim().toLowerCase())
 */
export function Normalizes<Target = unknown, Context extends AnyContext = AnyContext>(
  normalize: unknown extends ValueAt<Target, Context>
    ? Handler<[value: unknown]>
    : (value: NonNullable<ValueAt<Target, Context>>) => ValueAt<Target, Context> | null | undefined,
  ...surplus: []
): Decorator<Target, Context> {
  refuseSurplus('@Normalizes', surplus);
  return createDecorator('@Normalizes', (use) => [declare(use, normalize)]);
}

function declare(use: Use, normalize: unknown): Normalizer {
  const name = attributeOf(use);
  if (!isFunction(normalize)) misuse(use.where, 'give a function.');
  const normalizeIn = (info: ClassInfo): Normalize => {
    const where = whereIn(use, info.name);
    if (!isAssignable(info, name)) misuse(where, 'a getter cannot be rewritten. Normalise inside it, or add a setter.');
    return (value) => admit(normalize(value), NEVER_WAITS, where);
  };
  const normalizer: Normalizer = {
    kind: 'prelude',
    attributes: [name],
    normalized: name,
    normalizeIn,
    inputNormalizerOf,
    // `parse` normalises as it casts, so that a record's callbacks find its children normalised too.
    prepare(info, parsed) {
      const targets = [...attributesOf(info).values()].filter((attribute) =>
        normalizersOf(info, attribute).includes(normalizer),
      );
      const rewrites = targets
        .filter(({ input }) => !parsed || input === false)
        .map((attribute) => inPlace(info, attribute, normalizeIn(info)));
      return rewrites.length === 0
        ? undefined
        : (record, run) => rewrites.forEach((rewrite) => rewrite(record as Fields, run));
    },
  };
  return normalizer;
}

/** A confirmation with no normalisers of its own takes those of its original, or the two could never match. */
function normalizersOf({ declarations }: ClassInfo, { name, twinOf }: AttributeInfo): Normalizer[] {
  const on = (attribute: string) =>
    ofKind<Normalizer>(declarations, 'prelude').filter(({ normalized }) => normalized === attribute);
  return on(name).length > 0 || twinOf === undefined ? on(name) : on(twinOf);
}

/** All of an attribute's normalisers as one function, if it has any. */
export function normalizerOf(info: ClassInfo, attribute: AttributeInfo): Normalize | undefined {
  const steps = normalizersOf(info, attribute).map((normalizer) => normalizer.normalizeIn(info));
  return steps.length === 0
    ? undefined
    : (input) => steps.reduce((value, normalize) => (isNil(value) ? value : normalize(value)), input);
}

function inputNormalizerOf(info: ClassInfo, attribute: AttributeInfo): Normalize | undefined {
  const normalize = normalizerOf(info, attribute);
  // Unless the attribute's type says which of the two it may be, a value that is normalised away was still sent.
  return !normalize || dtoOf(info) || attribute.skipsUndefined ? normalize : (value) => normalize(value) ?? null;
}

function inPlace(info: ClassInfo, attribute: AttributeInfo, normalize: Normalize): (record: Fields, run: Run) => void {
  const { name } = attribute;
  const check = knownType(info, attribute)?.check;
  // The run's limits apply, but what is read here is counted only when the type itself is checked.
  const isOfType = (value: unknown, { settings, visit }: Run) =>
    !(check?.(value, new Run(settings), visit.depth) instanceof Rejection);
  return (record, run) => {
    const value = record[name];
    if (isNil(value) || !isOfType(value, run)) return;
    const normalized = attempt(
      () => normalize(value),
      (error) => {
        if (!check && lacksCommonMethod(value, error)) return value;
        throw error;
      },
    );
    if (normalized !== value) record[name] = normalized;
  };
}

/** With no type to go by, this is the only sign of a value of the wrong one. A method that no type has is a typo. */
function lacksCommonMethod(value: unknown, error: unknown): boolean {
  const name = /^TypeError: .*?(\w+) is not a function/.exec(`${error}`)?.[1];
  const isCommon = (method: string) =>
    [String, Number, Array, Date, Set, Map].some(({ prototype }) => method in prototype);
  return name !== undefined && isCommon(name) && !(name in Object(value));
}
