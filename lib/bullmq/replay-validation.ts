import type { ModuleRef } from '@nestjs/core';
import type { RepositorySettings } from '../catalog/repository-options.js';
import { RepositoryValidator } from '../catalog/repository.js';
import { Engine } from '../engine/engine.js';
import { SeriesValidation } from '../engine/series-validation.js';
import { ValidatorRegistry } from '../nest/validator.registry.js';
import { RulesService } from '../nest/rules.service.js';
import type { Lookup } from '../repository/lookup.js';
import { LookupProvider } from '../repository/lookup.provider.js';
import { LookupValidator } from '../repository/lookup.validator.js';
import type { Context, RuleContext } from '../rule/context.js';
import type { Class } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';
import type { Run } from '../rule/run.js';
import type { Validator, ValidatorHandle, ValidatorSource } from '../rule/validator.js';
import type { Result } from '../rule/violation.js';

/** Whether an earlier attempt recorded the run's row as valid. */
type WasValid = (run: Run) => boolean;

/** Checks a file's rows so that those recorded as valid stay valid, although they may have been written since. */
export class ReplayValidation extends SeriesValidation {
  constructor(
    application: ModuleRef,
    type: Class,
    options: ValidateOptions,
    private readonly wasValid: WasValid,
  ) {
    const anywhere = { strict: false };
    const usual = application.get(ValidatorRegistry, anywhere).sourceFor();
    const lookups = new ReplayLookups(application.get(LookupProvider, anywhere), wasValid);
    let handle: ValidatorHandle | undefined;
    const validators: ValidatorSource = {
      ...usual,
      find: (ref, rule) =>
        (ref as unknown) === RepositoryValidator
          ? (handle ??= { ...usual.find(ref, rule), instanceFor: () => lookups })
          : usual.find(ref, rule),
    };
    const program = application.get(RulesService, anywhere).programFor(type, options);
    super(application.get(Engine, anywhere), program, options, { validators, request: undefined }, true);
  }

  override resultOf<T>(run: Run): Result<T> {
    return this.wasValid(run) ? { ok: true, value: run.root as T } : super.resultOf(run);
  }
}

/**
 * `Unique` remembers a value for the rest of the file only if the store lacks it. So for rows that were valid it
 * is shown an empty store, and a later repeat still names the row that it repeats.
 */
class ReplayLookups implements Validator {
  private readonly validator: LookupValidator;
  private hidesRows = false;

  constructor(
    lookups: LookupProvider,
    private readonly wasValid: WasValid,
  ) {
    const forRequest = async (request: unknown): Promise<Lookup> => {
      const lookup = await lookups.forRequest(request);
      return this.hidesRows ? withoutRows(lookup) : lookup;
    };
    this.validator = new LookupValidator({ forRequest } as LookupProvider);
  }

  async validateBatch(values: unknown[], contexts: RuleContext[]): Promise<boolean[]> {
    const isReplayed = ({ rule, run }: Context): boolean =>
      !(rule.settings as RepositorySettings).mustExist && this.wasValid(run);
    for (const hidesRows of [true, false]) {
      const some = (contexts as Context[]).filter((context) => isReplayed(context) === hidesRows);
      this.hidesRows = hidesRows;
      if (some.length > 0)
        await this.validator.validateBatch(
          some.map(({ value }) => value),
          some,
        );
    }
    // What is wrong has been reported through each context.
    return values.map(() => true);
  }
}

function withoutRows(lookup: Lookup): Lookup {
  return {
    find: async ({ criteria }) => criteria.map(() => undefined),
    primaryKey: lookup.primaryKey?.bind(lookup),
    equal: lookup.equal?.bind(lookup),
  };
}
