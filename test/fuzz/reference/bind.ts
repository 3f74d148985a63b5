import type { ValidateOptions } from 'nestjs-rules/core';
import type { Built } from '../declare.js';
import type { Container, Fields, RuleSpec, TypeSpec, World } from '../spec.js';
import { amountsTo, isRecursive, itemRules, propertiesOf } from './declarations.js';
import { convert, entriesOf, isAbsent, isFields, jsonIn, kindOf, own } from './values.js';

/** Copies and converts one input. */
export class Binding {
  readonly unknownKeys = new Map<object, string[]>();
  private readonly ancestors: { input: Fields; out: Fields; index: number }[] = [];

  constructor(
    private readonly world: World,
    private readonly types: readonly Built[],
    private readonly options: ValidateOptions,
  ) {}

  value(type: TypeSpec, rules: readonly RuleSpec[], given: unknown, fromText: boolean): unknown {
    const value =
      typeof given === 'string' && rules.some(({ name }) => name === 'trim') ? given.trim() : given;
    const impliesNumber = fromText && rules.some((rule) => amountsTo(rule, 'min', 'integer'));
    if (type.is === 'string' || (type.is === 'any' && !impliesNumber)) return value;
    if (fromText && value === '') return undefined;
    if (!('item' in type) && type.is !== 'class' && type.is !== 'union')
      return convert(type.is === 'any' ? 'number' : type.is, value, fromText);

    const wraps = fromText && (type.is === 'array' || type.is === 'set');
    const hasPlainItems = 'item' in type && !['class', 'union', 'array'].includes(type.item.is);
    const json = fromText && !(wraps && hasPlainItems) ? jsonIn(value) : undefined;
    const [input, isText] = json === undefined ? [value, fromText] : [json, false];
    if ('item' in type) {
      const isOne = wraps && !isAbsent(input) && !['array', 'set', 'map'].includes(kindOf(input));
      const bind = (item: unknown) => this.value(type.item, itemRules(rules), item, isText);
      return this.collection(type.is, isOne ? [input] : input, bind);
    }
    if (!isFields(input)) return input;
    if (type.is === 'class') return this.object(type.index, input, isText);
    const tag = input[type.by];
    if (typeof tag !== 'string' || !Object.hasOwn(type.members, tag)) return { [type.by]: tag };
    const out = this.object(type.members[tag], input, isText, type.by);
    if (out !== input) out[type.by] = tag;
    return out;
  }

  private collection(container: Container, input: unknown, bind: (item: unknown) => unknown): unknown {
    const takes = { array: ['array'], set: ['array', 'set'], map: ['map', 'object'], record: ['object'] };
    const entries = entriesOf(input);
    if (!takes[container].includes(kindOf(input)) || entries.length > this.world.limits.maxItems)
      return input;
    const bound = entries
      .filter(([key]) => container !== 'record' || key !== '__proto__')
      .map(([key, item]) => [key, bind(item)] as const);
    if (container === 'map') return new Map(bound);
    if (container === 'record') return Object.fromEntries(bound);
    const items = bound.map(([, item]) => item);
    return container === 'set' ? new Set(items) : items;
  }

  private object(index: number, input: Fields, fromText: boolean, tagKey?: string): Fields {
    const { ancestors, options } = this;
    const { classes, limits } = this.world;
    if (ancestors.length >= limits.maxDepth) return input;
    const seen = ancestors.find(
      (above) =>
        above.input === input && above.out instanceof this.types[index] && isRecursive(classes, above.index),
    );
    if (seen !== undefined && isRecursive(classes, index)) return seen.out;

    const out = Object.create(this.types[index].prototype) as Fields;
    const hasDefaults = !options.partial || ancestors.length > 0;
    const properties = propertiesOf(classes, index);
    ancestors.push({ input, out, index });
    for (const { key, type, rules, initial } of properties) {
      const bound = this.value(type, rules, own(input, key), fromText);
      const value = bound === undefined && hasDefaults ? initial : bound;
      if (value !== undefined) out[key] = value;
    }
    ancestors.pop();

    const unknown = Object.keys(input).filter(
      (key) => key !== tagKey && !properties.some((each) => each.key === key),
    );
    if (options.unknown === 'reject')
      this.unknownKeys.set(
        out,
        unknown.filter((key) => input[key] !== undefined),
      );
    if (options.unknown === 'keep')
      for (const key of unknown) if (key !== 'prototype' && !(key in Object.prototype)) out[key] = input[key];
    return out;
  }
}
