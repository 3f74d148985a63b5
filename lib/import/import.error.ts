import { BadRequestException } from '@nestjs/common';

/** Why a file as a whole was refused. */
export type ImportErrorCode =
  | 'missingFile'
  | 'severalFiles'
  | 'unsupportedFile'
  | 'encryptedFile'
  | 'corruptFile'
  | 'unknownEncoding'
  | 'unknownSheet'
  | 'missingColumn'
  | 'severalHeaders'
  | 'duplicateColumn'
  | 'unknownColumn'
  | 'limitExceeded'
  | 'changedMeanwhile';

/** The file cannot be imported at all. On a route it is a 400 with this `code` and message. */
export class ImportError extends BadRequestException {
  constructor(
    readonly code: ImportErrorCode,
    message: string,
    cause?: unknown,
  ) {
    super({ statusCode: 400, error: 'Bad Request', message, code }, { cause });
  }
}
