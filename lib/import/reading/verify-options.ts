import iconv from 'iconv-lite';
import { RulesConfigError } from '../../rule/errors.js';
import type { ImportSource, ReadOptions } from './options.js';

export function verifyReadOptions({ encoding, delimiter }: ReadOptions): void {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw new RulesConfigError(`The encoding "${String(encoding)}" is unknown.`);
  if (delimiter !== undefined && (typeof delimiter !== 'string' || !/^[^"\r\n]+$/.test(delimiter)))
    throw new RulesConfigError(
      `${JSON.stringify(delimiter)} is no delimiter. Leave it out to have it detected.`,
    );
}

export function verifySource(source: ImportSource): void {
  if (
    typeof source === 'string' ||
    ArrayBuffer.isView(source) ||
    typeof source?.[Symbol.asyncIterator] === 'function'
  )
    return;
  throw new RulesConfigError('A source is a path, a Buffer or a stream.');
}
