import iconv from 'iconv-lite';
import { RulesConfigError } from '../../rule/errors.js';
import type { ImportSource, ReadOptions } from './options.js';

export function verifyReadOptions({ sheet = 1, encoding, delimiter }: ReadOptions): void {
  if (typeof sheet !== 'string' && !(Number.isInteger(sheet) && sheet >= 1))
    throw new RulesConfigError('A sheet is a name, or a number from 1.');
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
