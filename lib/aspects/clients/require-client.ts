import { Inject, Injectable, Logger } from '@nestjs/common';
import { RULES_OPTIONS } from '../../nest/rules.options.js';
import { RulesConfigError } from '../../rule/errors.js';
import { whenReady } from '../../rule/kinds.js';
import type { Aspect, AspectCall } from '../aspect.js';
import { type AspectDecorator, defineAspect } from '../define-aspect.js';
import { ClientDirectory } from './client-directory.js';
import { authenticated, fillInClientName } from './client-name.js';
import type { ClientOptions } from './client-options.js';
import { credentialsOf, type HeaderNames, headerNamesOf } from './credentials.js';
import { fitsInHeader } from './secret-hash.js';
import { SecretVerifier } from './secret-verifier.js';
import { refusal } from '../refusals.js';

interface Admitted {
  /** None: every known client. */
  readonly names: readonly string[];
}

/** The provider behind `@RequireClient`. */
@Injectable()
export class ClientAspect implements Aspect<Admitted> {
  private readonly verifier = new SecretVerifier();
  private readonly headers: HeaderNames;
  private hasWarned = false;

  constructor(
    @Inject(RULES_OPTIONS) options: ClientOptions,
    @Inject(ClientDirectory) private readonly clients: ClientDirectory,
  ) {
    this.headers = headerNamesOf(options);
  }

  prepare(): void {
    if (!this.clients.isEmpty || this.hasWarned) return;
    this.hasWarned = true;
    new Logger('RequireClient').warn('No clients are configured, so @RequireClient refuses every call.');
  }

  around(call: AspectCall, { names }: Admitted): unknown {
    const request: unknown = call.request;
    if (typeof request !== 'object' || request === null || this.clients.isEmpty)
      throw refusal('clientUnauthorized');
    const credentials = credentialsOf(request, this.headers);
    if (credentials === undefined || !fitsInHeader(credentials.name)) throw refusal('clientUnauthorized');

    const verdict = whenReady(this.clients.hashesToTry(credentials.name, request), (hashes) =>
      this.verifier.verify(credentials, hashes),
    );
    return whenReady(verdict, (settled): unknown => {
      if (settled !== 'right') {
        // A socket outlives its messages, and its secret may have been withdrawn since the last.
        authenticated.delete(request);
        throw settled === 'busy' ? refusal('clientCheckBusy') : refusal('clientUnauthorized');
      }
      authenticated.set(request, credentials.name);
      if (names.length > 0 && !names.includes(credentials.name)) throw refusal('clientForbidden');
      fillInClientName(call, credentials.name);
      return call.proceed();
    });
  }
}

const guarded = defineAspect(ClientAspect, { stage: 'guard', name: '@RequireClient' });

/** Lets in the named clients, or any known client if none is named. Bad credentials get 401, other clients 403. */
export function RequireClient(...names: string[]): AspectDecorator {
  if (!names.every(fitsInHeader))
    throw new RulesConfigError(
      "@RequireClient takes clients' names, as in @RequireClient('billing', 'crm').",
    );
  return guarded({ names });
}
