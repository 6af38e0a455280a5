import { generate, literal } from '../support/generate.js';
import type { RecordCheck } from '../validators/run.js';
import type { Plan } from './plan.js';
import { resumeAfterCheck, resumeAfterGuard } from './walker.js';

/**
 * The walker's loop, unrolled, so that each step has a call site and a property name of its own for the
 * optimiser. At a promise, or where a later step might have to be skipped, the walker takes over.
 */
export function generateCheck({ info, steps }: Plan): RecordCheck | undefined {
  const bindings: Record<string, unknown> = {
    Class: info.Class,
    afterCheck: resumeAfterCheck,
    afterGuard: resumeAfterGuard,
  };
  const lines = steps.map(({ attribute, applies, check }, index) => {
    if (!check) return '';
    bindings[`check${index}`] = check;
    bindings[`applies${index}`] = applies;
    const read = attribute === undefined ? 'undefined' : `record[${literal(attribute)}]`;
    const call = `if((outcome=check${index}(value=${read},record,run))!==undefined&&(outcome=afterCheck(run,${index},outcome,value))!==true)return outcome;`;
    return applies
      ? `if((outcome=applies${index}(record,run))===true){${call}}else if(outcome!==false)return afterGuard(run,${index},outcome);`
      : call;
  });
  return generate(
    bindings,
    `function check(record,run){if(record?.constructor!==Class)return false;let outcome,value;\n${lines.join('\n')}}`,
  );
}
