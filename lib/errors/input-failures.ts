import { INPUT_MESSAGES } from '../messages/english.js';
import { teachEnglish } from '../messages/language.js';
import { failure, type Failure } from './failure.js';

teachEnglish(INPUT_MESSAGES);

export const wrongType = (expected: string, reason?: string): Failure =>
  failure('invalid_type', reason ? { expected, reason } : { expected });

export const tooDeep = ({ maxDepth }: { readonly maxDepth: number }): Failure =>
  failure('too_deep', { count: maxDepth });

export const UNKNOWN_KEY = failure('unknown');
