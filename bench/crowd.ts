import assert from 'node:assert/strict';
import type { Type } from '@nestjs/common';
import {
  Email,
  Integer,
  Max,
  NotBlank,
  NotNull,
  Omittable,
  OneOf,
  Pattern,
  Positive,
  Range,
  type RulesService,
  Size,
  Valid,
  When,
} from 'nestjs-rules';

export interface Member {
  type: Type<object>;
  good: Record<string, unknown>;
}

type Property = (
  seed: number,
  nested: Member,
) => [declared: unknown, good: unknown, ...rules: PropertyDecorator[]];

const PLAIN: Property[] = [
  (seed) => [String, 'text', NotBlank(), Size({ max: 20 + seed })],
  () => [String, 'a@example.com', Email()],
  (seed) => [Number, 5, Integer(), Range({ min: 0, max: 10 + seed })],
  (seed) => [Number, 0.5, Omittable(), Positive(), Max(1.5 + seed)],
  (seed) => [String, `k${seed}`, Pattern(new RegExp(`k${seed}|[a-z]+`))],
  (seed) => [String, 'on', OneOf(['on', `off${seed}`])],
  () => [Boolean, true, NotNull()],
];
const NESTED: Property[] = [
  (_, { type, good }) => [type, good, Valid()],
  (_, { type, good }) => [Array, [good, good], Size({ max: 9 }), Valid(() => type)],
];
const CONDITIONAL: Property[] = [() => [String, 'text', When(Size({ min: 2 }), NotBlank())]];
const PROPERTIES = 6;

/** Classes of six properties each, no two alike, as in a large application. Half nest another, and a tenth have a condition. */
export function defineCrowd(count: number): Member[] {
  const crowd: Member[] = [];
  for (let seed = 0; seed < count; seed++) {
    const member: Member = { type: class {}, good: {} };
    for (let index = 0; index < PROPERTIES; index++) {
      const kinds =
        seed % 2 === 1 && index === 0 ? NESTED : seed % 10 === 0 && index === 1 ? CONDITIONAL : PLAIN;
      const [declared, good, ...rules] = kinds[((seed >> 1) + index) % kinds.length](seed, crowd[seed - 1]);
      const key = `field${seed}_${index}`;
      Reflect.decorate([...rules, Reflect.metadata('design:type', declared)], member.type.prototype, key);
      member.good[key] = good;
    }
    crowd.push(member);
  }
  return crowd;
}

/** Lets the engine's shared functions meet all of them, valid and not. */
export function exercise(crowd: Member[], rules: RulesService): void {
  const bodies = crowd.map(({ good }) => JSON.stringify(good));
  for (let round = 0; round < 200; round++) {
    for (const [index, { type }] of crowd.entries()) {
      const body = JSON.parse(bodies[index]);
      const isGood = round % 10 !== 0;
      if (!isGood) body[Object.keys(body)[(round / 10) % PROPERTIES]] = [[]];
      assert.equal(rules.validateSync(type, body).ok, isGood);
    }
  }
}
