// A fallback with proviso/class-validator as its `validatorPackage` runs both libraries' decorators.
import { ValidationPipe, type PipeTransform } from '@nestjs/common';
import { decorate } from '../metadata/decorate.js';
import { misuse } from '../support/misuse.js';
import { isClass } from '../support/objects.js';
import { Validate } from '../validators/custom-rules.js';
import { classValidatorPropertiesOf } from './class-validator.js';
import type { Argument } from './handlers.js';
import type { Target } from './target.js';

/** It has class-validator's decorators too, and a `ValidationPipe` would find its class. */
export const isMixed = ({ metatype }: Argument, { spec, schema }: Target): boolean =>
  !schema && spec === metatype && isClass(spec) && classValidatorPropertiesOf(spec).size > 0;

let probesRun = 0;
const Probe = decorate(class Probe {}, {}, [Validate(() => void probesRun++)]);
const confirmed = new WeakSet<PipeTransform>();

/** Nest keeps the package of the newest pipe in a variable that no one can read. So the pipe is tried on a class of ours. */
export async function runsOurRules(fallback: PipeTransform | undefined): Promise<boolean> {
  if (!(fallback instanceof ValidationPipe)) return false;
  const before = probesRun;
  // class-validator itself may refuse a class that it does not know.
  await ValidationPipe.prototype.transform.call(fallback, {}, { type: 'body', metatype: Probe }).catch(() => {});
  if (probesRun > before) confirmed.add(fallback);
  else if (confirmed.has(fallback))
    misuse(
      'ProvisoModule',
      'a ValidationPipe or ParseArrayPipe made after the "fallback" has put class-validator back. Give it the same "validatorPackage".',
    );
  return probesRun > before;
}

/** Asked at each request, since a pipe that is made later changes the package. */
export const takesOver = (fallback: PipeTransform, argument: Argument, target: Target): Promise<boolean> | false =>
  isMixed(argument, target) && runsOurRules(fallback);
