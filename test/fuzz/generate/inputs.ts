import { propertiesOf } from '../reference/declarations.js';
import type { Container, Fields, Scalar, TypeSpec, World } from '../spec.js';
import type { Random } from './random.js';
import { AWKWARD, STRAY_KEYS } from './words.js';

const FITTING: Record<Scalar | 'any', unknown[]> = {
  any: ['a', 'ab', '5', 1, 2, true],
  string: ['a', 'a', 'ab', '5', ' a ', '😀😀', '', ' ', '{label}'],
  number: [1, 2, 2, 5, 0, -1, 2.5],
  boolean: [true, true, false],
  bigint: [2n, 5, '12', '-3', '9007199254740993'],
  date: ['2025-03-04', '2025-03-04T10:00:00Z', new Date(0)],
};

const ODD: unknown[] = [
  ...[undefined, undefined, null, null, null, '', NaN, Infinity, -0, 2 ** 53, Symbol('odd'), new Date(NaN)],
  ...['0x10', '12abc', '1e3', '-0', ' 5 ', 'on', 'off', '0', '2025-02-30', '[1', '[]', '{}', '[null]'],
  ...[[], [[]], ['a', 1], {}, { length: 1 }, Object.create(null), new Set(['a']), new Map([['k', 1]])],
  ...Object.values(FITTING).flat(),
  ...AWKWARD,
];

/** Makes inputs that have the declared types, but for a share of `noise`. */
export class Inputs {
  private readonly ancestors: Fields[] = [];
  /** Huge inputs are slow, and never valid. */
  private objectsLeft = 10;

  constructor(
    private readonly random: Random,
    private readonly world: World,
    private readonly asText: boolean,
    private readonly noise: number,
  ) {}

  fresh(): unknown {
    return this.value({ is: 'class', index: 0 });
  }

  /** The same input but for one property, which leads to valid inputs and to their near misses. */
  varied(input: Fields): Fields {
    const { key, type } = this.random.pick(propertiesOf(this.world.classes, 0));
    const { [key]: _dropped, ...rest } = input;
    return this.random.chance(0.15) ? rest : { ...rest, [key]: this.value(type) };
  }

  private value(type: TypeSpec): unknown {
    const { random, ancestors } = this;
    if (random.chance(this.noise)) return random.pick(ODD);
    if ('item' in type) return this.perhapsJson(this.collection(type.is, type.item));
    if (type.is !== 'class' && type.is !== 'union') {
      const value = random.pick(FITTING[type.is]);
      return this.asText && typeof value !== 'object' && random.chance(0.8) ? String(value) : value;
    }
    if (ancestors.length > 0 && random.chance(0.04)) return random.pick(ancestors);
    if (ancestors.length > 3 || this.objectsLeft-- <= 0) return undefined;
    if (type.is === 'class') return this.perhapsJson(this.object(type.index, {}));
    const [tag, index] = random.pick(Object.entries(type.members));
    return this.perhapsJson(
      this.object(index, { [type.by]: random.chance(this.noise) ? random.pick(ODD) : tag }),
    );
  }

  private object(index: number, object: Fields): Fields {
    const { random, ancestors } = this;
    ancestors.push(object);
    for (const { key, type } of propertiesOf(this.world.classes, index)) {
      if (!random.chance('index' in type ? ancestors.length * 0.15 : 0.06)) object[key] = this.value(type);
    }
    ancestors.pop();
    if (!random.chance(0.05 + this.noise)) return object;
    const stray = { value: { polluted: true }, enumerable: true, writable: true, configurable: true };
    return Object.defineProperty(object, random.pick(STRAY_KEYS), stray);
  }

  private collection(container: Container, item: TypeSpec): unknown {
    const { random } = this;
    const items = random.list(0, this.objectsLeft <= 0 ? 0 : this.ancestors.length > 1 ? 2 : 4, () =>
      this.value(item),
    );
    if (container === 'array' || container === 'set') {
      if (this.asText && items.length === 1) return items[0];
      return container === 'set' && random.chance(0.3) ? new Set(items) : items;
    }
    const entries = items.map((value) => [random.pick(['k', 'l', '1', ...STRAY_KEYS]), value] as const);
    return container === 'map' && random.chance(0.3) ? new Map(entries) : Object.fromEntries(entries);
  }

  private perhapsJson(value: unknown): unknown {
    if (!this.asText || !this.random.chance(0.15)) return value;
    try {
      return JSON.stringify(value);
    } catch {
      // It has a cycle or a bigint.
      return value;
    }
  }
}
