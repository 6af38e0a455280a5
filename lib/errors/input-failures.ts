import { INPUT_MESSAGES } from '../messages/english.js';
import { addEnglish } from '../messages/language.js';
import { failure, type Failure } from './failure.js';

addEnglish(INPUT_MESSAGES);

export const wrongType = (expected: string, reason?: string): Failure =>
  failure('invalid_type', reason ? { expected, reason } : { expected });

export const tooDeep = ({ maxDepth }: { readonly maxDepth: number }): Failure =>
  failure('too_deep', { count: maxDepth });

export const tooLarge = ({ maxValues }: { readonly maxValues: number }): Failure =>
  failure('too_large', { count: maxValues });

export const NOT_AN_OBJECT = /* @__PURE__ */ wrongType('object');
export const NOT_A_LIST = /* @__PURE__ */ wrongType('list');
export const UNKNOWN_KEY = /* @__PURE__ */ failure('unknown');
