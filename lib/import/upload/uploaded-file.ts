import type { IncomingMessage } from 'node:http';
import { PassThrough, type Readable } from 'node:stream';
import { Busboy, type BusboyHeaders } from '@fastify/busboy';
import { type Fields, isFields } from '../../rule/kinds.js';
import { ImportError } from '../import.error.js';
import type { ImportSource } from '../reading/options.js';

/** An Express or Fastify request, with what their upload parsers may have left on it. */
export interface UploadRequest {
  readonly raw?: IncomingMessage;
  readonly headers: IncomingMessage['headers'];
  readonly body?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
}

const MULTIPART = /^\s*multipart\/form-data/i;
const OTHER_BODY = /^\s*application\/(?:json|x-www-form-urlencoded)/i;

/** The file in a form's field, or the body itself. It is taken from the connection unless a parser was there first. */
export async function uploadedFileOf(request: UploadRequest, field: string): Promise<ImportSource> {
  const raw = request.raw ?? (request as unknown as IncomingMessage);
  const { 'content-type': type } = request.headers;
  if (type === undefined || OTHER_BODY.test(type)) throw missingFile(field);
  const isForm = MULTIPART.test(type);
  if (!raw.readableDidRead) return isForm ? filePartOf(raw, field) : bodyOf(raw);

  const [file, second] = isForm ? parsedFilesOf(request, field) : [request.body];
  if (second !== undefined) throw severalFiles(field);
  if (file instanceof Uint8Array) return file;
  // Text is what the client sent, and never a path.
  if (typeof file === 'string' && !isForm) return bytesOfText(file);
  if (isForm && isFields(file)) {
    if (file.buffer instanceof Uint8Array) return file.buffer;
    if (typeof file.toBuffer === 'function') return (file.toBuffer as () => Promise<Buffer>)();
    if (typeof file.path === 'string') return file.path;
  }
  throw missingFile(field);
}

function bytesOfText(text: string): Buffer {
  if (!text.includes('\ufffd')) return Buffer.from(text);
  throw new ImportError(
    'unknownEncoding',
    'The text is not UTF-8. Send the file in a form, or save it as UTF-8.',
  );
}

function parsedFilesOf({ file, files, body }: UploadRequest, field: string): unknown[] {
  const stored = [file, isFields(files) ? Object.values(files) : files]
    .flat(2)
    .filter((each) => isFields(each) && each.fieldname === field);
  // Fastify's attachFieldsToBody. The client can put objects there too, but no bytes and no functions.
  const attached = [(body as Fields | undefined)?.[field]]
    .flat()
    .filter((each) => each instanceof Uint8Array || (isFields(each) && typeof each.toBuffer === 'function'));
  return [...stored, ...attached];
}

/** Destroying the request would close the connection before the answer, so readers get a stream of their own. */
function bodyOf(raw: IncomingMessage): Readable {
  const body = new PassThrough().on('error', () => undefined);
  const cut = (): void => void (raw.readableEnded || body.destroy(cutShort()));
  if (raw.destroyed) cut();
  raw.once('close', cut);
  body.once('close', () => raw.off('close', cut).unpipe(body).resume());
  return raw.pipe(body);
}

async function* filePartOf(raw: IncomingMessage, field: string): AsyncGenerator<Buffer> {
  const content = new PassThrough();
  const body = bodyOf(raw);
  const fail = (cause?: unknown): void => void content.destroy(cutShort(cause));
  let isFound = false;
  try {
    const form = new Busboy({ headers: raw.headers as BusboyHeaders });
    form.on('file', (name, part) => {
      part.on('error', fail);
      if (name !== field) return void part.resume();
      if (isFound) return void content.destroy(severalFiles(field));
      isFound = true;
      part.pipe(content, { end: false });
    });
    // Only the form's end shows that the file is whole, and the only one.
    form.on('finish', () => (isFound ? content.end() : content.destroy(missingFile(field))));
    body.on('error', fail).pipe(form.on('error', fail));
  } catch (cause) {
    fail(cause);
  }
  try {
    yield* content.on('error', () => undefined);
  } finally {
    body.destroy();
  }
}

function missingFile(field: string): ImportError {
  return new ImportError('missingFile', `Send a CSV or XLSX file in the form field "${field}".`);
}

function severalFiles(field: string): ImportError {
  return new ImportError('severalFiles', `Send only one file in the form field "${field}".`);
}

function cutShort(cause?: unknown): ImportError {
  return new ImportError('corruptFile', 'The upload is cut short or is no proper form.', cause);
}
