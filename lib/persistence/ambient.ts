/// <reference types="node" />
import { AsyncLocalStorage } from 'node:async_hooks';

/** A value that follows a call through everything that it awaits. */
interface Ambient<Value> {
  getStore(): Value | undefined;
  run<Result>(value: Value, work: () => Result): Result;
}

export const createAmbient = <Value>(): Ambient<Value> => new AsyncLocalStorage<Value>();
