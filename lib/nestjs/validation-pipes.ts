// Nest's own ValidationPipe, where it runs beside ours and not as the fallback.
import { ValidationPipe } from '@nestjs/common';
import { attributesOf } from '../attributes/attribute-info.js';
import { classInfo } from '../metadata/class-info.js';
import type { AnyClass } from '../support/objects.js';
import { rewriterOf } from './class-transformer.js';
import { classValidatorPropertiesOf } from './class-validator.js';
import { isDeclared, isDto, withNested } from './classes.js';
import { currentCall } from './current-call.js';
import type { Argument, Handler } from './handlers.js';
import { memoized } from './reflection.js';
import { ownPipeOf, targetOf } from './target.js';

/** Its options are protected members. */
const optionOf = (pipe: ValidationPipe, name: 'validatorOptions' | 'isTransformEnabled'): unknown => pipe[name];

export const isValidationPipe = (pipe: unknown): pipe is ValidationPipe => pipe instanceof ValidationPipe;

export const whitelists = (pipe: ValidationPipe): boolean =>
  Boolean((optionOf(pipe, 'validatorOptions') as { whitelist?: boolean } | undefined)?.whitelist);

export const transforms = (pipe: ValidationPipe): boolean => Boolean(optionOf(pipe, 'isTransformEnabled'));

const hasConstraints = memoized((Class: AnyClass) =>
  withNested([Class]).some((each) => [...classValidatorPropertiesOf(each).values()].includes(true)),
);

/** A patch, in which class-transformer has no work of the user's to do. */
const isPlainPatch = memoized((Class: AnyClass) => {
  const attributes = (each: AnyClass) => [...attributesOf(classInfo(each)).values()];
  const isRewritten = (each: AnyClass) => attributes(each).some(({ name, key }) => rewriterOf(each, name, key));
  return attributes(Class).some(({ isOptional }) => isOptional) && !withNested([Class]).some(isRewritten);
});

/** The pipe has nothing to check in the class, and would empty it, or rebuild it with the defaults that a patch left out. */
export function standsAside(pipe: ValidationPipe, argument: Argument, handler: Handler): boolean {
  const { metatype } = argument;
  if (!isDeclared(metatype) || !targetOf(argument, handler) || hasConstraints(metatype)) return false;
  return whitelists(pipe) || isDto(metatype) || isPlainPatch(metatype) || ownPipeOf(argument, handler) !== undefined;
}

const adapted = new WeakSet<ValidationPipe>();

/** Nest has bound its pipes to the routes before any module hears of them, so the pipe itself has to change. */
export function makeStandAside(pipe: ValidationPipe): void {
  if (adapted.has(pipe)) return;
  adapted.add(pipe);
  const transform = pipe.transform.bind(pipe);
  pipe.transform = async (value: unknown, argument) => {
    const handler = currentCall()?.handler;
    return handler && standsAside(pipe, argument, handler) ? value : transform(value, argument);
  };
}
