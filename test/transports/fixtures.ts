import { Inject, Injectable, type LoggerService, type PipeTransform, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { IsEmail, Validate, ValidatorConstraint } from 'class-validator';
import {
  type Aspect,
  type AspectCall,
  defineAspect,
  Email,
  hashSecret,
  InterfaceSwitch,
  NotBlank,
  type RuleContext,
  type RulesModuleOptions,
  RulesService,
  RuleValidator,
  Validated,
  ValidatedBy,
} from 'nestjs-rules';

export type Headers = Record<string, string>;

/** What every transport's `request` has, in one place or the other. */
interface WithHeaders {
  headers?: Headers;
  handshake?: { headers: Headers };
}

const headersOf = (request: unknown) =>
  (request as WithHeaders).handshake?.headers ?? (request as WithHeaders).headers ?? {};

/** The values that validators were asked about. */
@Injectable()
export class Asked {
  readonly values: unknown[] = [];
}

@RuleValidator({ name: 'emailFree' })
export class EmailFree {
  constructor(private readonly asked: Asked) {}

  async validate(email: string) {
    this.asked.values.push(email);
    if (email === 'crash@example.com') throw new Error('the database is down');
    return email !== 'taken@example.com';
  }
}

export class SignUp {
  @NotBlank() name!: string;
  @Email() @ValidatedBy(EmailFree) email!: string;
}

@Injectable({ scope: Scope.REQUEST })
export class Visit {
  seen: string | undefined;

  constructor(@Inject(REQUEST) readonly request: unknown) {}
}

@RuleValidator({ name: 'isCaller' })
export class IsCaller {
  constructor(private readonly visit: Visit) {}

  async validate(user: string, { request }: RuleContext) {
    this.visit.seen = user;
    await new Promise((resolve) => setTimeout(resolve, 5));
    return this.visit.request !== undefined && headersOf(request)['x-user'] === this.visit.seen;
  }
}

export class Claim {
  @ValidatedBy(IsCaller) user!: string;
}

@ValidatorConstraint()
@Injectable()
export class Counted {
  constructor(private readonly asked: Asked) {}

  validate(value: unknown) {
    return this.asked.values.push(value) > 0;
  }
}

export class Legacy {
  @IsEmail() @Validate(Counted) email!: string;
}

@Injectable()
export class Accounts {
  constructor(private readonly rules: RulesService) {}

  assert(input: unknown) {
    return this.rules.assert(SignUp, input);
  }

  @Validated()
  async open(account: SignUp) {
    return account;
  }

  @InterfaceSwitch('closed')
  async archive() {}
}

@Injectable()
export class StampAspect implements Aspect {
  async around(call: AspectCall) {
    return `${await call.proceed()} for ${headersOf(call.request)['x-user']}`;
  }
}

export const Stamped = defineAspect(StampAspect);

/** Like `ParseIntPipe`, it fails on any parameter but the one that it was written for. */
export const upperCaseName: PipeTransform = {
  transform: (value: SignUp) => Object.assign(value, { name: value.name.toUpperCase() }),
};

export const describeValue = (value: object) => `${value.constructor.name} ${JSON.stringify(value)}`;

export const providers = [Accounts, Asked, Counted, EmailFree, IsCaller, StampAspect, Visit];

const secretHash = await hashSecret('secret');

export const credentials = (client: string): Headers => ({ 'x-app-key': client, 'x-app-secret': 'secret' });

export const options: RulesModuleOptions = {
  locale: 'auto',
  switches: { closed: ['closed'] },
  clients: { billing: { secretHash }, crm: { secretHash } },
};

export const good = { name: 'Ann', email: 'ann@example.com' };
export const bad = { name: ' ', email: 'taken@example.com' };

export function recordingLogger(errors: unknown[]): LoggerService {
  return { log: () => undefined, warn: () => undefined, error: (error: unknown) => errors.push(error) };
}
