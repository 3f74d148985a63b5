import type { Fields, TypeSpec } from '../spec.js';
import { checkValue, type Scope } from './check-value.js';
import { flat, lineage, propertiesOf } from './declarations.js';
import { fault, type Findings, inTurn, type Place, propertyPlace } from './findings.js';
import { turnsOf } from './groups.js';
import { own } from './values.js';

type Nested = Extract<TypeSpec, { is: 'class' | 'union' }>;

export function checkNested(type: Nested, object: Fields, place: Place, scope: Scope): Findings {
  if (type.is === 'class') return checkClass(type.index, object, place, scope);
  const tag = object[type.by];
  if (typeof tag === 'string' && Object.hasOwn(type.members, tag))
    return checkClass(type.members[tag], object, place, scope);
  return fault('oneOf', propertyPlace({ object, place, properties: [] }, type.by));
}

/** `sequence` replaces the class's own. */
export function checkClass(
  index: number,
  object: Fields,
  place: Place,
  scope: Scope,
  sequence?: readonly string[],
): Findings {
  const { classes, limits } = scope.world;
  if (place.owners.some((owner) => owner.object === object)) return [];
  if (place.owners.length >= limits.maxDepth) return fault('tooDeep', place);
  const ancestors = lineage(classes, index);
  const whole = { object, place, properties: propertiesOf(classes, index) };
  const unknown = (scope.unknownKeys.get(object) ?? []).flatMap((key) =>
    fault('unknown', propertyPlace(whole, key)),
  );

  const turns = turnsOf(sequence ?? ancestors.findLast((each) => each.sequence)?.sequence, scope.turn);
  return inTurn(
    turns.flatMap((turn) => [
      () => [
        ...whole.properties.flatMap(({ key, type, rules }) => {
          const value = own(object, key);
          return scope.partial && value === undefined
            ? []
            : checkValue(type, rules, value, propertyPlace(whole, key), { ...scope, turn });
        }),
        ...unknown,
      ],
      () =>
        checkValue({ is: 'any' }, flat(ancestors.flatMap(({ rules }) => rules)), object, place, {
          ...scope,
          turn,
          whole,
        }),
    ]),
  );
}
