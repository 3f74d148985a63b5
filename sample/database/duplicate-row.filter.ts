import { type ArgumentsHost, Catch, ConflictException } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { QueryFailedError } from 'typeorm';

const POSTGRES_UNIQUE_VIOLATION = '23505';

type DriverError = Error & { code?: string };

function isDuplicate({ code, message }: DriverError): boolean {
  return code === POSTGRES_UNIQUE_VIOLATION || message.startsWith('UNIQUE constraint failed');
}

/** Two requests can both pass a validator before either has written. The unique index stops the second. */
@Catch(QueryFailedError)
export class DuplicateRowFilter extends BaseExceptionFilter {
  override catch(error: QueryFailedError<DriverError>, host: ArgumentsHost): void {
    const conflict = new ConflictException('Another request has just taken one of these values');
    super.catch(isDuplicate(error.driverError) ? conflict : error, host);
  }
}
