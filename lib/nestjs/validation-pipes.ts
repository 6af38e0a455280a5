// Nest's own ValidationPipe, where it runs beside ours and not as the fallback.
import { ValidationPipe } from '@nestjs/common';
import type { AnyClass } from '../support/objects.js';
import { classValidatorPropertiesOf } from './class-validator.js';
import { isDeclared, isDto, withNested } from './classes.js';
import { currentCall } from './current-call.js';
import { memoized } from './reflection.js';
import { targetOf } from './target.js';

/** Its options are protected members. */
const optionOf = (pipe: ValidationPipe, name: 'validatorOptions' | 'isTransformEnabled'): unknown => pipe[name];

export const isValidationPipe = (pipe: unknown): pipe is ValidationPipe => pipe instanceof ValidationPipe;

export const whitelists = (pipe: ValidationPipe): boolean =>
  Boolean((optionOf(pipe, 'validatorOptions') as { whitelist?: boolean } | undefined)?.whitelist);

export const transforms = (pipe: ValidationPipe): boolean => Boolean(optionOf(pipe, 'isTransformEnabled'));

const hasConstraints = memoized((Class: AnyClass) =>
  withNested([Class]).some((each) => [...classValidatorPropertiesOf(each).values()].includes(true)),
);

/** The pipe has nothing to check in the class, and would empty it, or rebuild it with the defaults that a patch left out. */
export const standsAside = (pipe: ValidationPipe, Class: unknown): boolean =>
  isDeclared(Class) && (whitelists(pipe) || isDto(Class)) && !hasConstraints(Class);

const adapted = new WeakSet<ValidationPipe>();

/** Nest has bound its pipes to the routes before any module hears of them, so the pipe itself has to change. */
export function makeStandAside(pipe: ValidationPipe): void {
  if (adapted.has(pipe)) return;
  adapted.add(pipe);
  const transform = pipe.transform.bind(pipe);
  pipe.transform = async (value: unknown, argument) => {
    const handler = currentCall()?.handler;
    const isOurs = handler && standsAside(pipe, argument.metatype) && targetOf(argument, handler);
    return isOurs ? value : transform(value, argument);
  };
}
