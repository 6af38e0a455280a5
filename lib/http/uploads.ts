import { cached, isArray, isObject, isString, toList, type Fields } from '../support/objects.js';

interface MulterFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly size: number;
  readonly buffer?: Uint8Array<ArrayBuffer>;
}

/** A field or file of @fastify/multipart. */
interface Part {
  readonly fieldname: string;
  readonly mimetype: string;
  readonly filename?: string;
  readonly value?: unknown;
  readonly valueTruncated?: boolean;
  readonly file?: { readonly truncated: boolean };
  readonly fields: unknown;
  toBuffer(): Promise<Uint8Array>;
}

/** A request that multer or @fastify/multipart may have been at. */
export interface MultipartRequest {
  readonly body?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
  readonly parts?: () => AsyncIterable<Part>;
}

/** The body of a request that @fastify/multipart has in hand, with a `File` for each upload. */
export async function fastifyFormOf(request: MultipartRequest): Promise<unknown> {
  const { body } = request;
  if (body === undefined) return readParts(request.parts!());
  if (!isObject(body)) return body;
  const read = async (value: unknown): Promise<unknown> => {
    if (isArray(value)) return Promise.all(value.map(read));
    // A part leads back to the body, which nothing that a client wrote can do.
    if ((value as Part | null)?.fields === body) return valueOf(value as Part);
    // `attachFieldsToBody: 'keyValues'` keeps a file's bytes alone.
    return ArrayBuffer.isView(value) ? new File([value as Uint8Array<ArrayBuffer>], '') : value;
  };
  const values = await Promise.all(Object.values(body).map(read));
  return Object.fromEntries(Object.keys(body).map((key, index) => [key, values[index]]));
}

async function readParts(parts: AsyncIterable<Part>): Promise<FormData> {
  const form = new FormData();
  for await (const part of parts) form.append(part.fieldname, await valueOf(part));
  return form;
}

async function valueOf(part: Part): Promise<File | string> {
  const { filename = '', mimetype: type, value } = part;
  const file =
    part.file &&
    value === undefined &&
    new File([(await part.toBuffer()) as Uint8Array<ArrayBuffer>], filename, { type });
  if (part.valueTruncated || part.file?.truncated)
    throw Object.assign(new Error('A part of the form is too large.'), { statusCode: 413 });
  // The plug-in has parsed a field that is marked as JSON.
  return file || (isString(value) ? value : JSON.stringify(value));
}

/** multer keeps uploads apart from the body: in `file`, or in `files` as a list or by field. */
export function multerFormOf({ body, file, files }: MultipartRequest): unknown {
  if (!isObject(body)) return body;
  const form: Fields = Object.assign(Object.create(null), body);
  const uploads = [...toList(file), ...(isObject(files) || isArray(files) ? Object.values(files).flat() : [])];
  const repeated = new Map<string, unknown[]>();
  for (const upload of uploads.filter(isMulterFile)) {
    const values = cached(repeated, upload.fieldname, (key) => [form[key] ?? []].flat());
    form[upload.fieldname] = values.push(fileFrom(upload)) > 1 ? values : values[0];
  }
  return form;
}

const isMulterFile = (value: unknown): value is MulterFile => isString((value as Fields | null)?.originalname);

/** It has multer's own properties too, such as `path`. */
function fileFrom(upload: MulterFile): File {
  const { buffer, originalname, mimetype: type, size } = upload;
  const file = buffer ? new File([buffer], originalname, { type }) : storedFile(originalname, type, size);
  for (const [key, value] of Object.entries(upload)) if (!(key in file)) Object.assign(file, { [key]: value });
  return file;
}

const READERS = ['arrayBuffer', 'bytes', 'slice', 'stream', 'text'];

/** Its bytes are on a disk or in a bucket, and reading it must not give none. */
function storedFile(name: string, type: string, size: number): File {
  const refuse = () => {
    throw new Error('multer has stored this file. Read it from its "path", or use memory storage.');
  };
  const readers = Object.fromEntries(READERS.map((reader) => [reader, { value: refuse }]));
  return Object.defineProperties(new File([], name, { type }), { ...readers, size: { value: size } });
}
