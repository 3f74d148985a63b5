import { Inject, Injectable } from '@nestjs/common';
import type { Context, RuleContext } from '../rule/context.js';
import { ValidatorError } from '../rule/errors.js';
import { obtain } from '../rule/kinds.js';
import type { RuleNode } from '../rule/rule.js';
import type { Validator } from '../rule/validator.js';
import { LookupProvider } from './lookup.provider.js';
import type { Lookup } from './lookup.js';
import type { RepositorySettings } from '../catalog/repository-options.js';
import { fieldsOf, keepHoldable, type Probe, probesFor, sourceOf } from './probes.js';
import { Repeats } from './repeats.js';

/** Judges every `Unique` and `Exists`, with one query for each rule, set of fields and batch. */
@Injectable()
export class LookupValidator implements Validator {
  private readonly repeats = new Repeats();

  constructor(@Inject(LookupProvider) private readonly lookups: LookupProvider) {}

  verifyUse(rule: RuleNode, key: string): void {
    const lookup = this.lookups.atHand();
    if (lookup === undefined) return;
    const settings = rule.settings as RepositorySettings;
    const source = sourceOf(settings);
    const fields = fieldsOf(settings, key, lookup, source);
    lookup.verify?.(source, {
      fields,
      ignores: settings.ignore !== undefined,
      loadRows: settings.attach === true,
    });
  }

  async validateBatch(values: unknown[], given: RuleContext[]): Promise<boolean[]> {
    const contexts = given as Context[];
    const lookup = await this.lookups.forRequest(contexts[0].request);
    const byRule = new Map<RepositorySettings, Context[]>();
    for (const context of contexts)
      obtain(byRule, context.rule.settings as RepositorySettings, () => []).push(context);
    // One after the other: they may share a transaction's one connection.
    for (const [settings, batch] of byRule) await this.judge(settings, batch, lookup);
    // What is wrong has been reported through each context.
    return values.map(() => true);
  }

  private async judge(
    settings: RepositorySettings,
    contexts: readonly Context[],
    lookup: Lookup,
  ): Promise<void> {
    const { signal, transaction } = contexts[0];
    const source = sourceOf(settings, transaction);
    const byFields = new Map<string, Probe[]>();
    const fieldsByKey = new Map<string, readonly string[]>();
    for (const context of contexts) {
      const { key } = context.place.field;
      const fields = obtain(fieldsByKey, key, () => fieldsOf(settings, key, lookup, source));
      for (const probe of probesFor(context, settings, fields)) {
        obtain(byFields, Object.keys(probe.match).join(), () => []).push(probe);
      }
    }

    for (const candidates of byFields.values()) {
      const probes = await keepHoldable(candidates, settings, lookup, source);
      if (probes.length === 0) continue;
      const rows = await lookup.find({
        ...source,
        criteria: probes.map(({ match, ignore }) => ({ match, ignore })),
        withDeleted: settings.withDeleted ?? !settings.mustExist,
        loadRows: settings.attach === true,
        signal,
      });
      if (!Array.isArray(rows) || rows.length !== probes.length) {
        throw new ValidatorError('Lookup.find must give one row, or undefined, for each criterion.');
      }
      // Repeats first: in an import, the row that the store has may be the file's own, written a batch ago.
      const repeats = settings.mustExist
        ? undefined
        : await this.repeats.report(
            probes,
            new Set(probes.filter((_, index) => rows[index])),
            settings,
            lookup,
            source,
          );
      const variant = settings.together && 'together';
      probes.forEach((probe, index) => {
        const { context, path } = probe;
        if (repeats?.has(probe)) return;
        if (Boolean(rows[index]) !== settings.mustExist) context.fail({ path, variant });
        else if (settings.attach) context.attach(rows[index]);
      });
    }
  }
}
