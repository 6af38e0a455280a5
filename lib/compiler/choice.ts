import type { Reader } from '../attributes/reader.js';
import type { Plan } from '../plan/plan.js';
import type { Settings } from '../run/settings.js';
import type { Visit } from '../run/visit.js';
import type { AttributeType } from '../types/attribute-type.js';
import type { Mode } from '../types/mode.js';
import { compilePassTest } from './passes.js';
import { compileParse, compileRead, type Endings } from './read.js';
import { compileSteps } from './steps.js';
import { variantAt, variantIndex, VARIANTS, type Variant } from './variant.js';

// The one place that chooses between generated code and the walker. Each chooser gives undefined where the walker is to
// run, and compiles a function when it is first chosen.

/** Remembers that there is none, too. */
function lazily<Code>(compile: (variant: Variant) => Code | undefined): (variant: number) => Code | undefined {
  const compiled: (Code | null | undefined)[] = Array(VARIANTS).fill(undefined);
  return (index) => {
    if (compiled[index] === undefined) compiled[index] = compile(variantAt(index)) ?? null;
    return compiled[index] ?? undefined;
  };
}

export function parseChooser<Result>(type: AttributeType, endings: Endings<Result>) {
  const parseFor = lazily((variant) => compileParse(type, variant, endings));
  return ({ compile, only, classTransformer, coerce, unknown, partial }: Settings) =>
    compile && !only && !classTransformer ? parseFor(variantIndex(!!coerce, unknown === 'reject', partial)) : undefined;
}

export function readChooser(reader: Reader) {
  const readFor = lazily((variant) => compileRead(reader, variant));
  return ({ compile }: Settings, { coercion, rejectsUnknown, partial, keepsInstances }: Mode) =>
    compile && !keepsInstances ? readFor(variantIndex(coercion !== undefined, rejectsUnknown, partial)) : undefined;
}

export function passTestChooser(plan: Plan) {
  const testFor = lazily(({ partial }) => compilePassTest(plan, partial));
  // In a save, the store has a say on whether a relation is present.
  return ({ compile, only, partial, shownContext }: Settings) =>
    compile && !only && shownContext === undefined ? testFor(variantIndex(false, false, partial)) : undefined;
}

/** Generated code takes every step, so it serves where none is to be skipped. */
export function stepsChooser(plan: Plan) {
  const stepsFor = lazily(() => compileSteps(plan));
  return ({ run, isSelective, rejected }: Visit) =>
    run.settings.compile && !isSelective && !rejected && !run.isStopped ? stepsFor(0) : undefined;
}
