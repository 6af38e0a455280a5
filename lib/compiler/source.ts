import { cached } from '../support/objects.js';

let isForbidden = false;

/** The source of one function. Values reach it as constants, so that no option and no input is ever written into it. */
export class Source {
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  /** The name under which the code can use a value. */
  ref(value: unknown): string {
    return cached(this.constants, value, () => this.name('c'));
  }

  /** A name that nothing else has, for a variable or a label. */
  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** Gives undefined where the runtime forbids code generation. */
  build<Fn>(parameters: string, body: string): Fn | undefined {
    if (isForbidden) return undefined;
    try {
      const code = `"use strict";return function(${parameters}){${body}}`;
      return new Function(...this.constants.values(), code)(...this.constants.keys());
    } catch (error) {
      // A refusal is an EvalError in most runtimes, but not in all; a SyntaxError would be our own bug.
      if ((error as Error).name === 'SyntaxError') throw error;
      isForbidden = true;
      return undefined;
    }
  }
}

/** A property name as a string literal: the only user text that enters generated source. */
export const literal = (name: string): string => JSON.stringify(name);

export const member = (object: string, name: string): string => `${object}[${literal(name)}]`;

type Test = string | false | undefined;

export const allTrue = (tests: readonly Test[]): string => `(${tests.filter(Boolean).join('&&') || true})`;

export const anyTrue = (tests: readonly Test[]): string => `(${tests.filter(Boolean).join('||') || false})`;

/** A test, and the statements that sort out whatever fails it. */
export interface Guarded {
  readonly usual: Test;
  readonly code: string;
}

/**
 * Runs the statements of each part, but puts the tests in front, all together. Usual input then runs straight through
 * without a jump, which counts where many classes compete for the processor's caches.
 */
export function usualFirst(parts: readonly Guarded[]): string {
  const codeOf = (some: readonly Guarded[]) => some.map(({ code }) => code).join('\n');
  const [tested, others] = [parts.filter(({ usual }) => usual), parts.filter(({ usual }) => !usual)];
  return `if(!${allTrue(tested.map(({ usual }) => usual))}){${codeOf(tested)}}${codeOf(others)}`;
}
