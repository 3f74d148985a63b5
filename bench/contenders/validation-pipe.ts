import {
  BadRequestException,
  ValidationPipe,
  type ArgumentMetadata,
  type PipeTransform,
} from '@nestjs/common';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsBoolean,
  IsEmail,
  IsIn,
  IsInt,
  IsObject,
  IsOptional,
  IsPositive,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';
import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';
import { Trip } from './class-validator.js';

// Length, Matches and the like refuse other types themselves; an IsString beside them would only slow the baseline.
class User {
  @Length(1, 40) name!: string;
  @IsEmail() email!: string;
  @IsOptional() @IsInt() @Min(18) @Max(130) age?: number;
}

class Address {
  @Length(1, 80) street!: string;
  @Length(1, 40) city!: string;
  @Matches(ZIP) zip!: string;
}

class Line {
  @Matches(SKU) sku!: string;
  @IsInt() @Min(1) @Max(999) quantity!: number;
  @IsPositive() price!: number;
}

export class Order {
  @IsObject() @ValidateNested() @Type(() => User) customer!: User;
  @IsObject() @ValidateNested() @Type(() => Address) address!: Address;
  @IsIn(CURRENCIES) currency!: string;
  @IsBoolean() express!: boolean;
  @ArrayMinSize(1) @ArrayMaxSize(1000) @ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

export const PIPE_OPTIONS = { whitelist: true, transform: true };

/** The classes above, through any pipe that answers as Nest's does. */
export function pipeContender(name: string, pipe: PipeTransform<object, Promise<unknown>>): Contender {
  function checkAs(metatype: ArgumentMetadata['metatype']) {
    const metadata: ArgumentMetadata = { type: 'body', metatype };
    return (body: object) => pipe.transform(body, metadata).catch((error: unknown) => error);
  }
  return {
    name,
    checks: { user: checkAs(User), order: checkAs(Order), trip: checkAs(Trip) },
    countFaults(outcome) {
      if (outcome instanceof BadRequestException)
        return (outcome.getResponse() as { message: string[] }).message.length;
      if (outcome instanceof Error) throw outcome;
      return 0;
    },
  };
}

export const validationPipe = pipeContender('ValidationPipe', new ValidationPipe(PIPE_OPTIONS));
