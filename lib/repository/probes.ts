import type { Context } from '../rule/context.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Fields, isAbsent, isDate, isFields } from '../rule/kinds.js';
import type { Lookup, LookupCriterion, LookupSource, LookupValue } from './lookup.js';
import type { RepositorySettings } from './options.js';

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
  lookup: Lookup,
  source: LookupSource,
): Probe[] {
  const { value, place } = context;
  const fields = fieldsOf(settings, place.field.key, lookup, source);
  const scope = settings.where?.(context) ?? {};
  const ignored = settings.ignore?.(context);
  const ignore = isLookupValue(ignored) && ignored !== null ? ignored : undefined;

  const probe = (values: Fields, path?: string): Probe[] => {
    const match = { ...scope, ...values };
    const isUsable = Object.entries(match).every(
      ([field, each]) =>
        isLookupValue(each) && (each === null || (lookup.canHold?.(source, field, each) ?? true)),
    );
    if (isUsable) return [{ context, path, ignore, match: match as Probe['match'] }];
    context.fail({ path, variant: settings.mustExist ? undefined : 'unusable' });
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

function isLookupValue(value: unknown): value is LookupValue {
  return (
    value === null ||
    ['string', 'bigint', 'boolean'].includes(typeof value) ||
    Number.isFinite(value) ||
    isDate(value)
  );
}
