import { Valid } from '../catalog/valid.js';
import { hasRules } from '../model/shape.js';
import type { Parameter } from '../nest/handlers/parameter.js';
import { ownParameters, parameterTitle } from '../nest/use-rules.decorator.js';
import { prototypesOf } from '../nest/wrap-method.js';
import { nodeOf } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { AspectSite } from './aspect.js';
import { parameterNamesOf } from './parameter-names.js';

const TYPES = 'design:paramtypes';

/** An override without decorators has no types of its own, and takes those of its parent's method. */
export function typesOf({ origin }: AspectSite): unknown[] | undefined {
  return Reflect.getMetadata(TYPES, origin.holder, origin.name) as unknown[] | undefined;
}

/** The parameters of a provider's method that have something to check. */
export function parametersOf(site: AspectSite): Parameter[] {
  const { holder, name: method, body } = site.origin;
  const declaring = prototypesOf(holder).find((each) => Reflect.hasOwnMetadata(TYPES, each, method));
  const declarations = ownParameters(declaring ?? holder, method);
  const names = parameterNamesOf(body);
  const types = typesOf(site) ?? [];
  const count = Math.max(types.length, ...[...declarations.keys()].map((index) => index + 1));

  return Array.from({ length: count }, (_, index) => types[index]).flatMap((type, index) => {
    const title = parameterTitle(site.type, method, index);
    const declared = declarations.get(index);
    if (declared?.receivesViolations)
      throw new RulesConfigError(`${title}: @Violations() is for handlers only.`);
    const isObject = hasRules(type);
    if (declared === undefined && !isObject) return [];
    const rules = [...(isObject ? [nodeOf(Valid())] : []), ...(declared?.rules ?? [])];
    const declaration = { rules, options: declared?.options ?? {} };
    const written = names[index];
    const name = isObject ? undefined : written === undefined || isRest(written) ? `arg${index}` : written;
    return [{ index, title, name, type, declaration, source: undefined, pipes: [], beforePipes: false }];
  });
}

/**
 * TypeScript records a rest parameter as one value, so that further ones would pass unchecked. Only a call can tell:
 * the source may be that of another decorator's `(...args)` wrapper.
 */
export function argumentLimitOf(site: AspectSite, parameters: readonly Parameter[]): number {
  const last = (typesOf(site)?.length ?? 0) - 1;
  const isChecked = parameters.some(({ index }) => index === last);
  return isChecked && isRest(parameterNamesOf(site.origin.body)[last]) ? last + 1 : Infinity;
}

function isRest(name: string | undefined): boolean {
  return name?.startsWith('...') === true;
}
