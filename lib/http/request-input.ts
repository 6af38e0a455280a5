import { readerOf } from '../attributes/reader.js';
import { targetOf } from '../engine/parse-target.js';
import { declaredClassInfo } from '../metadata/class-info.js';
import { cached, isObject, isString, type Fields } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { asSent, queryAsSent } from './sent-form.js';
import { fastifyFormOf, multerFormOf, type MultipartRequest } from './uploads.js';

/** A request as Node frameworks have it. */
export interface NodeRequest {
  readonly headers: Readonly<Record<string, unknown>>;
}

interface FullRequest extends NodeRequest, MultipartRequest {
  readonly url?: string;
  readonly rawBody?: unknown;
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
}

const URL_ENCODED = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i;
const MULTIPART = /^\s*multipart\/form-data\s*(;|$)/i;

export const isFormType = (contentType: unknown): boolean =>
  isString(contentType) && (URL_ENCODED.test(contentType) || MULTIPART.test(contentType));

/** A part of a request, with what its framework has lost or put elsewhere. It may be a promise. */
export function inputOf(request: FullRequest, part: string, spec: unknown): unknown {
  const parsed = (request as object as Fields)[part];
  if (part === 'query') return queryAsSent(parsed, request.url);
  if (part !== 'body') return parsed;
  if (isUnread(request)) return undefined;
  const contentType = `${request.headers['content-type']}`;
  if (MULTIPART.test(contentType)) return multipartOf(request, spec);
  return URL_ENCODED.test(contentType) && request.rawBody ? asSent(parsed, `${request.rawBody}`) : parsed;
}

/** Express 4 gives `{}` for a body that no parser has taken, which would pass for a request that sets nothing. */
const isUnread = ({ body, headers, readableEnded, readableDidRead }: FullRequest): boolean =>
  readableEnded === false &&
  !readableDidRead &&
  (Number(headers['content-length']) > 0 || 'transfer-encoding' in headers) &&
  isObject(body) &&
  Object.keys(body).length === 0;

/** A stream can be read once, and Nest may ask for each parameter. */
const formsByRequest = new WeakMap<object, Promise<unknown>>();

function multipartOf(request: FullRequest, spec: unknown): unknown {
  if (request.parts) return cached(formsByRequest, request, () => fastifyFormOf(request));
  // A class without a file leaves multer's uploads to the handler.
  return takesFiles(spec) ? multerFormOf(request) : request.body;
}

export function takesFiles(spec: unknown): boolean {
  const types = new Set<AttributeType>([targetOf(spec).type]);
  for (const { name, element, members = [], classes = [] } of types) {
    if (name === 'file') return true;
    const fields = classes.flatMap((Class) => readerOf(declaredClassInfo(Class)).attributes);
    for (const inner of [element, ...members, ...fields.map(({ type }) => type)]) if (inner) types.add(inner);
  }
  return false;
}
