import { isDeepStrictEqual } from 'node:util';
import { expandFlatKeys, expandForm, isForm } from '../decoding/form-keys.js';
import { decodeValue } from '../decoding/values.js';
import { targetOf } from '../engine/parse-target.js';
import { inputOf, isFormType, type NodeRequest } from '../http/request-input.js';
import { isObject, isPlainObject, isString, type Fields } from '../support/objects.js';
import type { Call } from './current-call.js';
import type { Argument } from './handlers.js';

/** A `@Body()` or `@Query()` as the client sent it, uploads included. A value that an earlier pipe has replaced stays. */
export async function httpInputOf(value: unknown, spec: unknown, { type, data }: Argument, call: Call | undefined) {
  if (call?.context.getType() !== 'http' || (type !== 'body' && type !== 'query')) return value;
  const request = call.context.switchToHttp().getRequest<NodeRequest & Fields>();
  const part = request[type] as Fields | undefined;
  // Express 5 parses its `query` anew each time that it is read.
  if (!isDeepStrictEqual(value, data === undefined ? part : part?.[data])) return value;
  if (data === undefined) return inputOf(request, type, spec);
  if (type === 'body' && !isFormType(request.headers['content-type'])) return value;

  // Nest looks for the key `filter`, where a flat parser has `filter[min]`.
  const whole = await inputOf(request, type, spec);
  const isLiteral = (key: string) => key === data;
  const tree = isForm(whole) ? expandForm(whole, isLiteral) : isObject(whole) && expandFlatKeys(whole, isLiteral);
  const sent = isPlainObject(tree) && Object.hasOwn(tree, data) ? tree[data] : value;
  return isString(sent) ? decodeValue(targetOf(spec).type, sent, {}) : sent;
}
