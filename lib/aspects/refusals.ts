import { STATUS_CODES } from 'node:http';
import {
  ForbiddenException,
  type HttpException,
  ServiceUnavailableException,
  UnauthorizedException,
} from '@nestjs/common';
import { asRefusal } from '../nest/refusal.js';

/** The answers of the built-in aspects, by code. */
export const REFUSALS = {
  clientUnauthorized: { status: 401, message: 'The client credentials are missing or wrong' },
  clientForbidden: { status: 403, message: 'This client may not use this interface' },
  interfaceClosed: { status: 503, message: 'This interface is closed' },
  clientCheckBusy: { status: 503, message: 'Too many credentials are waiting to be checked' },
} as const;

export type RefusalCode = keyof typeof REFUSALS;

const EXCEPTIONS = { 401: UnauthorizedException, 403: ForbiddenException, 503: ServiceUnavailableException };

export function refusal(code: RefusalCode): HttpException {
  const { status, message } = REFUSALS[code];
  return asRefusal(
    new EXCEPTIONS[status]({ statusCode: status, error: STATUS_CODES[status], message, code }),
  );
}
