import { Inject, Injectable, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { type Provided, ProviderDirectory } from '../nest/provider-directory.js';
import { RULES_OPTIONS } from '../nest/rules.options.js';
import type { UniqueViolations } from '../nest/unique-violations.js';
import { messageOf, RulesConfigError } from '../rule/errors.js';
import type { MaybePromise } from '../rule/kinds.js';
import type { Lookup, LookupOptions } from './lookup.js';

/** Finds or builds the `Lookup` that the options name. */
@Injectable()
export class LookupProvider implements UniqueViolations {
  private provided: Provided | undefined;
  private built: MaybePromise<Lookup> | undefined;

  constructor(
    @Inject(RULES_OPTIONS) private readonly options: LookupOptions,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
  ) {}

  async prepare(): Promise<void> {
    if (this.options.lookup !== undefined && !this.isPerRequest()) await this.forRequest(undefined);
  }

  /** The lookup, if it can be had without a request or a promise. */
  atHand(): Lookup | undefined {
    const lookup = this.isPerRequest() ? undefined : this.forRequest(undefined);
    if (!(lookup instanceof Promise)) return lookup;
    // Whoever asks next gets the error.
    lookup.catch(() => undefined);
    return undefined;
  }

  forRequest(request: unknown): MaybePromise<Lookup> {
    const { lookup } = this.options;
    if (lookup === undefined) {
      throw new RulesConfigError(
        'Unique and Exists need a store to ask: RulesModule.forRoot({ lookup: TypeOrmLookup }).',
      );
    }
    if (typeof lookup === 'object') return lookup;
    const provided = this.find();
    if (provided !== undefined) return this.providers.instanceOf(provided, request);
    if (typeof lookup !== 'function')
      throw new RulesConfigError(`The lookup ${String(lookup)} is provided by no module.`);
    return (this.built ??= this.moduleRef.create(lookup as Type<Lookup>).then(
      (instance) => (this.built = instance),
      (error: unknown) => {
        throw new RulesConfigError(
          `The lookup ${lookup.name} could not be built. Add it to the "providers" of a module that has its dependencies. ${messageOf(error)}`,
        );
      },
    ));
  }

  async isUniqueViolation(error: unknown, request: unknown): Promise<boolean> {
    const lookup = await this.forRequest(request);
    if (lookup.isUniqueViolation !== undefined) return lookup.isUniqueViolation(error);
    throw new RulesConfigError('catchUnique needs a lookup with isUniqueViolation.', { cause: error });
  }

  isPerRequest(): boolean {
    const provided = this.find();
    return provided !== undefined && this.providers.isPerRequest(provided);
  }

  private find(): Provided | undefined {
    const { lookup } = this.options;
    if (lookup === undefined || typeof lookup === 'object' || this.built !== undefined) return undefined;
    return (this.provided ??= this.providers.withToken(lookup, undefined, 'The lookup'));
  }
}
