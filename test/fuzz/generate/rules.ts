import type { Expression, Leaf, RuleSpec, StepSpec, TypeSpec, Wording } from '../spec.js';
import type { Random } from './random.js';
import { AWKWARD, GROUPS } from './words.js';

/** Where a rule stands. */
export interface Spot {
  type: TypeSpec;
  /** The fields that it may name. */
  siblings: string[];
  onClass?: boolean;
  depth: number;
  /** How often rules have groups, and how often they ask a validator. */
  grouped: number;
  injected: number;
}

const ANY: TypeSpec = { is: 'any' };

export function randomOptions(random: Random, spot: Spot): Wording & { groups?: string[] } {
  return { ...randomWording(random), groups: randomGroups(random, spot) };
}

export function randomMarkers(random: Random, spot: Spot): RuleSpec[] {
  const shares = [
    ['omittable', 0.4],
    ['nullable', 0.3],
  ] as const;
  return [
    ...shares.flatMap(([name, share]) =>
      random.chance(share) ? [{ name, groups: randomGroups(random, spot) }] : [],
    ),
    ...(random.chance(0.1) ? [{ name: 'trim' as const }] : []),
  ];
}

export function randomRule(random: Random, spot: Spot): RuleSpec {
  const options = randomOptions(random, spot);
  if (random.chance(spot.injected))
    return { ...options, name: 'ask', validator: random.pick(['now', 'later', 'batch']), n: random.below(6) };
  const { type, siblings } = spot;
  const inner = { ...spot, depth: spot.depth + 1 };
  const parts = (min: number, max: number, at: Spot) => random.list(min, max, () => randomRule(random, at));
  if ('item' in type && spot.depth < 3 && random.chance(0.35)) {
    const item = { ...inner, type: type.item };
    return { ...options, name: 'each', parts: [...randomMarkers(random, item), ...parts(1, 2, item)] };
  }
  if (!random.chance(0.4 / (1 + spot.depth * spot.depth))) return { ...options, ...randomLeaf(random, spot) };

  // Only inside a combining rule may a rule meet a kind that it cannot judge.
  const loose = !('item' in type) && !spot.onClass && random.chance(0.3) ? { ...inner, type: ANY } : inner;
  const name = random.pick(['allOf', 'anyOf', 'not', 'when', 'rules', 'rules', 'field']);
  if (name === 'allOf') return { ...options, name, parts: parts(1, 3, inner) };
  if (name === 'not') return { ...options, name, parts: parts(1, 1, loose) };
  if (name === 'when') return { ...options, name, parts: parts(2, 3, loose) };
  if (name === 'rules') return { ...options, ...randomLogic(random, parts(1, 4, loose)) };
  if (name === 'anyOf' || siblings.length === 0)
    return { ...options, name: 'anyOf', parts: parts(1, 3, loose) };
  return {
    ...options,
    name,
    key: random.pick(siblings),
    parts: parts(1, 1, { ...inner, type: ANY, onClass: false }),
  };
}

function randomLeaf(random: Random, { type: { is }, siblings, onClass }: Spot): Leaf {
  const fits = (...kinds: string[]) => is === 'any' || kinds.includes(is);
  if (siblings.length > 0 && random.chance(onClass ? 0.4 : 0.06)) {
    if (!onClass && random.chance(0.3)) return { name: 'sameAs', key: random.pick(siblings) };
    return { name: random.pick(['exactlyOne', 'atLeastOne']), keys: random.some(1, 2, siblings) };
  }
  if (onClass) return { name: 'satisfies', n: random.below(6) };
  if (random.chance(0.06)) return { name: random.pick(['null', 'empty']) };
  const leaves: (Leaf | false)[] = [
    { name: random.pick(['notNull', 'notEmpty']) },
    { name: 'satisfies', n: random.below(6) },
    fits('string') && { name: 'notBlank' },
    fits('string', 'array', 'set', 'map', 'record') && { name: 'size', n: 1 + random.below(4) },
    fits('number', 'bigint') && random.pick([{ name: 'integer' }, { name: 'min', n: random.below(3) }]),
    fits('boolean') && { name: 'assertTrue' },
    fits('string', 'number') && { name: 'oneOf', values: ['a', 'ab', '5', 1, 2, 5] },
  ];
  return random.pick(leaves.filter((leaf) => leaf !== false));
}

function randomLogic(random: Random, parts: RuleSpec[]): RuleSpec {
  const expression = (depth: number): Expression => {
    if (depth > 1 || random.chance(0.5)) return `p${random.below(parts.length)}`;
    const op = random.pick(['!', '&&', '||']);
    return { op, operands: random.list(op === '!' ? 1 : 2, op === '!' ? 1 : 3, () => expression(depth + 1)) };
  };
  const step = (): StepSpec => ({
    ...randomWording(random),
    condition: random.maybe(0.5, () => expression(0)),
    conclusion: expression(0),
    onSuccess: random.pick([undefined, 'next', 'pass']),
    onFailure: random.pick([undefined, undefined, 'fail', 'next']),
    onConditionFalse: random.pick([undefined, 'next', 'pass', 'fail']),
  });
  return {
    name: 'rules',
    parts,
    logic: random.maybe(0.8, () => random.list(1, 3, step)),
    assemble: random.maybe(0.3, () => 'or' as const),
    order: random.maybe(0.2, () => random.below(3)),
  };
}

function randomWording(random: Random): Wording {
  return {
    code: random.maybe(0.12, () => random.pick(AWKWARD)),
    message: random.maybe(0.25, () => `${random.pick(AWKWARD)} {label}`),
  };
}

function randomGroups(random: Random, { grouped }: Spot): string[] | undefined {
  return random.maybe(grouped, () => random.some(1, 2, GROUPS));
}
