let forbidden = false;

/**
 * Builds a function from source. `bindings` become constants that the source can name, so that no
 * value is ever written into it. Gives undefined where the runtime forbids code generation.
 */
export function generate<Fn>(bindings: Readonly<Record<string, unknown>>, source: string): Fn | undefined {
  if (forbidden) return undefined;
  try {
    return new Function('bindings', `"use strict";const {${Object.keys(bindings)}}=bindings;return ${source}`)(
      bindings,
    );
  } catch (error) {
    // A refusal is an EvalError in most runtimes, but not in all; a SyntaxError would be our own bug.
    if ((error as Error).name === 'SyntaxError') throw error;
    forbidden = true;
    return undefined;
  }
}

/** A property name as a string literal: the only user text that enters generated source. */
export const literal = (name: string): string => JSON.stringify(name);
