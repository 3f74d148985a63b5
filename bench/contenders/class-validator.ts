import { plainToInstance } from 'class-transformer';
import {
  IsIn,
  IsISO8601,
  IsOptional,
  Length,
  Matches,
  ValidateBy,
  ValidateIf,
  validateSync,
  type ValidationError,
} from 'class-validator';
import { TRIP_KINDS } from '../bodies.js';
import type { Contender } from '../contender.js';

// class-validator has no rules for these. Both compare ISO dates as text, which is the cheapest way.
const NotPast = ValidateBy({
  name: 'notPast',
  validator: {
    validate: (date: string) => date >= new Date().toISOString().slice(0, 10),
    defaultMessage: () => 'End date must not be in the past',
  },
});

const NotBeforeBegin = ValidateBy({
  name: 'notBeforeBegin',
  validator: {
    validate(end: string, args) {
      const { begin } = args!.object as Trip;
      return !begin || end >= begin;
    },
    defaultMessage: () => 'End date must not be before the start',
  },
});

export class Trip {
  @IsIn(TRIP_KINDS) kind!: string;

  @ValidateIf((trip: Trip) => trip.kind === 'business') @Matches(/\S/) company?: string;

  @IsOptional() @Length(10, 10) @IsISO8601({ strict: true }) begin?: string;

  @ValidateIf((trip: Trip) => trip.end != null && trip.end !== '')
  @Length(10, 10)
  @IsISO8601({ strict: true })
  @NotPast
  @NotBeforeBegin
  end?: string;
}

/** The library alone, without the pipe's own work and promises. */
export const classValidator: Contender<ValidationError[]> = {
  name: 'class-validator',
  checks: { trip: (body) => validateSync(plainToInstance(Trip, body), { whitelist: true }) },
  countFaults: (errors) => errors.length,
};
