import { kindOfShape, type Shape } from '../model/shape.js';
import type { Kind } from '../rule/kinds.js';
import { hasFields, type Lines } from '../rule/source.js';
import { pastLimit, wrongType } from './check-helpers.js';
import { emitFailure, isKind, type Site } from './emit-rule.js';

export function expectedKinds(shape: Shape): Kind[] {
  return [kindOfShape(shape) ?? (shape.kind === 'list' ? 'array' : 'object')];
}

/** Ends the check of a value that is present, but not of its declared type or too large. */
export function emitTypeCheck(site: Site, shape: Shape, maxItems: number): Lines {
  const { source } = site;
  if (shape.kind === 'any') return undefined;
  const kind = kindOfShape(shape);
  const isOfType =
    shape.kind === 'opaque'
      ? `typeof ${site.value} === 'object' && !Array.isArray(${site.value})`
      : shape.kind === 'class'
        ? hasFields(source, site.value, shape.type)
        : (kind ? [kind] : (['array', 'set', 'map'] as const)).map((each) => isKind(site, each)).join(' || ');
  const typeCheck = `if (!(${isOfType})) ${emitFailure(site, wrongType(expectedKinds(shape)), true)}`;
  if (shape.kind !== 'list') return typeCheck;

  const tooLarge = emitFailure(site, pastLimit('tooLarge', maxItems), true);
  if (kind === 'array') return [typeCheck, `if (${site.value}.length > ${maxItems}) ${tooLarge}`];
  // Too large a list is left as it came, so its size is the news rather than its type.
  const count = `run.count(${site.value})`;
  return [`if (typeof ${site.value} === 'object' && ${count} > ${maxItems}) ${tooLarge}`, typeCheck];
}
