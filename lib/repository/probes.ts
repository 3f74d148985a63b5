import { readDecimal } from '../formats/decimal.js';
import type { Context } from '../rule/context.js';
import { type Fields, isAbsent, isDate, isFields, isThenable } from '../rule/kinds.js';
import { isHttpException, messageOf, RulesConfigError, ValidatorError } from '../rule/errors.js';
import { titleOf } from '../rule/nodes.js';
import type { Lookup, LookupCriterion, LookupSource, LookupValue } from './lookup.js';
import type { RepositorySettings } from '../catalog/repository-options.js';

/** One row that a value's rule has to look for. */
export interface Probe extends LookupCriterion {
  readonly context: Context;
  /** The property to report at, for a rule on a whole object. */
  readonly path?: string;
}

export function sourceOf({ entity, dataSource }: RepositorySettings, transaction?: unknown): LookupSource {
  const isArrow = typeof entity === 'function' && entity.prototype === undefined;
  return { entity: isArrow ? (entity as () => unknown)() : entity, dataSource, transaction };
}

/** The fields that a rule compares. `key` names the property or parameter that it stands on. */
export function fieldsOf(
  settings: RepositorySettings,
  key: string,
  lookup: Lookup,
  source: LookupSource,
): readonly string[] {
  const { field, anyOf, together, mustExist } = settings;
  const fields = anyOf ?? together ?? [field ?? (mustExist ? (lookup.primaryKey?.(source) ?? 'id') : key)];
  if (fields[0] !== '') return fields;
  throw new RulesConfigError('Unique cannot tell its field here. Give it field, anyOf or together.');
}

/** Turns one value into the rows to look for. What cannot be looked for is reported at once. */
export function probesFor(
  context: Context,
  settings: RepositorySettings,
  fields: readonly string[],
): Probe[] {
  const { value } = context;
  const scope = (ask(settings, 'where', context) ?? {}) as Fields;
  const ignored = ask(settings, 'ignore', context);
  const ignore = isLookupValue(ignored) && ignored !== null ? ignored : undefined;

  const isUsable = (each: unknown): boolean =>
    typeof each === 'bigint'
      ? readDecimal(each, context.limits.maxNumberLength) !== undefined
      : isLookupValue(each);
  const probe = (values: Fields, path?: string): Probe[] => {
    const match = { ...scope, ...values };
    if (Object.values(match).every(isUsable))
      return [{ context, path, ignore, match: match as Probe['match'] }];
    reportUnusable({ context, path }, settings);
    return [];
  };

  if ((settings.anyOf ?? settings.together) === undefined) return probe({ [fields[0]]: value });
  if (!isFields(value)) return probe({ [fields[0]]: undefined });
  const given = fields.filter((field) => !isAbsent(value[field]));
  if (settings.anyOf !== undefined) return given.flatMap((field) => probe({ [field]: value[field] }, field));

  const missing = fields.filter((field) => !given.includes(field) && isAbsent(scope[field]));
  if (given.length > 0 && missing.length === 0)
    return probe(Object.fromEntries(given.map((field) => [field, value[field]])));
  // In SQL a combination with a null in it never clashes. But a partial update keeps a stored value that we cannot see.
  const unseen =
    context.run.options.partial && given.length > 0
      ? missing.filter((field) => value[field] === undefined)
      : [];
  unseen.forEach((path) => context.fail({ code: 'required', path }));
  return [];
}

/** Reports the probes with a value that its field cannot hold, and gives the others. All name the same fields. */
export async function keepHoldable(
  probes: readonly Probe[],
  settings: RepositorySettings,
  lookup: Lookup,
  source: LookupSource,
): Promise<readonly Probe[]> {
  if (lookup.canHold === undefined) return probes;
  const refused = new Set<Probe>();
  for (const field of Object.keys(probes[0].match)) {
    const filled = probes.filter(({ match }) => match[field] !== null);
    const holds = await lookup.canHold(
      source,
      field,
      filled.map(({ match }) => match[field]),
    );
    if (!Array.isArray(holds) || holds.length !== filled.length) {
      throw new ValidatorError('Lookup.canHold must give one boolean for each value.');
    }
    for (const [index, probe] of filled.entries()) if (!holds[index]) refused.add(probe);
  }
  for (const probe of refused) reportUnusable(probe, settings);
  return probes.filter((probe) => !refused.has(probe));
}

function reportUnusable(
  { context, path }: Pick<Probe, 'context' | 'path'>,
  settings: RepositorySettings,
): void {
  context.fail({ path, variant: settings.mustExist ? undefined : 'unusable' });
}

function isLookupValue(value: unknown): value is LookupValue {
  return (
    value === null ||
    ['string', 'bigint', 'boolean'].includes(typeof value) ||
    Number.isFinite(value) ||
    isDate(value)
  );
}

/** A scope that got lost would let every tenant's rows count, so an error or a promise is the application's fault. */
function ask(settings: RepositorySettings, option: 'where' | 'ignore', context: Context): unknown {
  const given = settings[option];
  if (given === undefined) return undefined;
  const title = (): string =>
    `${context.place.owner?.constructor?.name ?? 'input'}.${context.place.field.key}: "${option}" of ${titleOf(context.rule)}`;
  let answer: unknown;
  try {
    answer = given(context);
  } catch (error) {
    if (isHttpException(error)) throw error;
    throw new RulesConfigError(
      `${title()} failed (${messageOf(error)}). Does this call have the request or data that it reads?`,
      { cause: error },
    );
  }
  if (isThenable(answer) || (option === 'where' && !isFields(answer))) {
    throw new RulesConfigError(
      `${title()} must return ${option === 'where' ? 'an object' : 'an id'}, without a promise.`,
    );
  }
  return answer;
}
