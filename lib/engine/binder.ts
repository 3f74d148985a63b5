import { classModelOf, isRecursive, type PropertyModel } from '../model/class-model.js';
import { type Container, hasRules, type UnionShape } from '../model/shape.js';
import type { ValueModel } from '../model/value-model.js';
import type { Class } from '../rule/kinds.js';
import { marksOf } from '../rule/nodes.js';
import type { Limits } from '../rule/options.js';
import {
  ancestorInstance,
  type Bind,
  collectionBinder,
  keepUnknownKeys,
  noteUnknownKeys,
  setOrNote,
  transformer,
  trim,
  unionBinder,
} from './bind-helpers.js';
import { type Binding, droppedDefaults, inputKey, isAskedFor, propertiesRead, trims } from './binding.js';
import { converterFor, parseJsonText } from './convert.js';
import { FunctionCache } from './function-cache.js';
import { emitInstance } from './instances.js';
import { looseBinder } from './loose-binder.js';
import { isParser, parsesFirst } from './parsing.js';
import { hasFields, type Lines, quote, readProperty, Source } from '../rule/source.js';

/** Generates the first pass, which makes a fresh, converted copy of the input and judges nothing. */
export class Binder {
  private readonly classes = new FunctionCache<Bind>();

  constructor(private readonly limits: Limits) {}

  forValue(model: ValueModel, binding: Binding): Bind {
    const { shape } = model;
    if (shape.kind === 'class' && !binding.fromText) return this.forClass(shape.type, binding);
    const source = new Source();
    return source.build('value, run, depth', [
      this.emitValue(source, model, binding, 'depth'),
      'return value;',
    ]);
  }

  private forClass(type: Class, binding: Binding): Bind {
    return this.classes.get(type, JSON.stringify(binding), () => this.generateClass(type, binding));
  }

  private generateClass(type: Class, binding: Binding): Bind {
    const source = new Source();
    const read = propertiesRead(type, binding);
    const mayLoop = isRecursive(type);

    const instance = emitInstance(source, type, droppedDefaults(type, binding.partial));
    const values = read.map(() => source.name('bound'));
    const reads = read.map((property, index) => [
      this.emitRead(source, property, binding),
      `const ${values[index]} = value;`,
    ]);
    const stores = read.map((property, index) => emitStore(source, property, values[index]));
    const ifSent = stores.map((store, index) => `if (${values[index]} !== undefined) ${store}`);
    // Where nothing needs the instance before its values, V8 fills it in one go, as it would a literal.
    const readsFirst =
      !mayLoop &&
      read.length > 0 &&
      read.every(({ value, transformation }) => !value.loose && transformation.transforms.length === 0);
    const ending = [emitUnknownKeys(source, type, read, binding), 'return out;'];

    return source.build('input, run, depth', [
      `if (!${hasFields(source, 'input', Object)} || depth >= ${this.limits.maxDepth}) return input;`,
      'let value;',
      readsFirst
        ? [
            reads,
            `if (${values.map((value) => `${value} !== undefined`).join(' && ')}) {`,
            instance,
            stores,
            ending,
            '}',
            instance,
            ifSent,
          ]
        : [
            mayLoop && `const seen = ${source.ref(ancestorInstance)}(run, input, ${source.ref(type)});`,
            mayLoop && ['if (seen !== undefined) return seen;', 'run.walk(input, 1);'],
            instance,
            mayLoop && '(run.ancestors ??= []).push([input, out]);',
            reads.map((lines, index) => [lines, ifSent[index]]),
            mayLoop && 'run.ancestors.pop();',
          ],
      ending,
    ]);
  }

  /** The lines that leave a property's bound value in `value`. */
  private emitRead(source: Source, property: PropertyModel, outer: Binding): Lines {
    const { field, value, transformation } = property;
    const binding: Binding = {
      fromText: outer.fromText,
      unknown: outer.unknown,
      partial: false,
      groups: outer.groups,
      foreign: outer.foreign,
    };
    const forClass = (type: Class, tag: string | undefined): Bind => this.forClass(type, { ...binding, tag });
    const convert = value.loose
      ? `value = ${source.ref(looseBinder(value.loose, binding.fromText, forClass))}(value, run, depth + 1, input, out);`
      : this.emitValue(source, value, binding, 'depth + 1');

    const transforms = transformation.transforms.filter(({ options }) =>
      isAskedFor(options?.groups, binding),
    );
    const alsoWhenAbsent = transformation.exposed && !outer.partial && !property.partial;
    const transform =
      transforms.length > 0 &&
      `${alsoWhenAbsent ? '' : 'if (value !== undefined) '}` +
        `value = ${source.ref(transformer(field.key, transforms))}(value, input, out, run);`;
    // As in class-transformer, a @Transform sees the raw value unless @Type has converted it.
    const isTyped = value.typing.named !== undefined || value.typing.union !== undefined;

    return [
      `value = ${readProperty('input', inputKey(property, outer))};`,
      isTyped ? [convert, transform] : [transform, convert],
    ];
  }

  /** The lines that turn `value` into its bound form. */
  private emitValue(source: Source, written: ValueModel, binding: Binding, depth: string): Lines {
    const model = written.boundAs ?? written;
    const { shape } = model;
    const marks = marksOf(model.rules);
    const trimming = trims(model.rules) && `value = ${source.ref(trim)}(value);`;
    const hasSchema = model.rules.some((rule) => isParser(rule) && isAskedFor(rule.groups, binding));
    if (hasSchema && parsesFirst(model)) return trimming;
    // Where the type is not known, as for the items of `ids: number[]`, a rule such as Integer tells it.
    const implied = shape.kind === 'any' && marks.impliesNumber && binding.fromText ? 'number' : undefined;
    const scalar = shape.kind === 'scalar' ? shape.type : implied;
    if (scalar === 'string' || (scalar === undefined && shape.kind === 'any')) return trimming;

    const blankIsAbsent = binding.fromText && "if (value === '') value = undefined;";
    if (scalar !== undefined) {
      const convert = converterFor(scalar, binding.fromText);
      return [trimming, blankIsAbsent, convert && `value = ${source.ref(convert)}(value, run.environment);`];
    }

    const call = (input: string, how: Binding): string =>
      `${source.ref(this.forStructure(model, how))}(${input}, run, ${depth})`;
    if (!binding.fromText) return [trimming, `value = ${call('value', binding)};`];
    const takesOne = shape.kind === 'list' && shape.container !== 'map' && shape.container !== 'record';
    const wrapped = (input: string): string => (takesOne ? `${source.ref(asList)}(${input})` : input);
    const itemKind = model.item?.shape.kind;
    if (takesOne && (itemKind === 'scalar' || itemKind === 'any')) {
      return [trimming, blankIsAbsent, `value = ${call(wrapped('value'), binding)};`];
    }
    const json = source.name('json');
    return [
      trimming,
      blankIsAbsent,
      `const ${json} = ${source.ref(parseJsonText)}(value);`,
      `if (${json} === undefined) value = ${call(wrapped('value'), binding)};`,
      `else value = ${call(wrapped(json), { ...binding, fromText: false })};`,
    ];
  }

  private forStructure({ shape, item }: ValueModel, binding: Binding): Bind {
    if (shape.kind === 'class') return this.forClass(shape.type, binding);
    if (shape.kind === 'union') return this.forUnion(shape, binding);
    if (shape.kind === 'list' && item !== undefined) return this.forList(shape.container, item, binding);
    return (input) => input;
  }

  private forUnion(union: UnionShape, binding: Binding): Bind {
    // A member with no rules has nothing to bind but its tag.
    const forMember = (type: Class): Bind =>
      this.forClass(type, { ...binding, tag: union.by, ...(!hasRules(type) && { unknown: 'strip' }) });
    return unionBinder(union, new Map([...union.types].map(([tag, type]) => [tag, forMember(type)])));
  }

  private forList(container: Container, item: ValueModel, binding: Binding): Bind {
    if (container !== 'array') return collectionBinder(container, this.forValue(item, binding));
    const source = new Source();
    return source.build('input, run, depth', [
      `if (!Array.isArray(input) || input.length > ${this.limits.maxItems}) return input;`,
      'run.walk(input, input.length);',
      'const out = new Array(input.length);',
      'for (let index = 0; index < out.length; index++) {',
      'let value = input[index];',
      this.emitValue(source, item, binding, 'depth'),
      'out[index] = value;',
      '}',
      'return out;',
    ]);
  }
}

function emitStore(source: Source, { field, hasSetter }: PropertyModel, value: string): string {
  return hasSetter
    ? `${source.ref(setOrNote)}(out, ${quote(field.key)}, ${value}, run);`
    : `out[${quote(field.key)}] = ${value};`;
}

function emitUnknownKeys(
  source: Source,
  type: Class,
  read: readonly PropertyModel[],
  binding: Binding,
): Lines {
  const known = new Set(read.map((property) => inputKey(property, binding)));
  if (binding.tag !== undefined) known.add(binding.tag);
  if (binding.unknown === 'strip') return undefined;
  if (binding.unknown === 'reject')
    return `${source.ref(noteUnknownKeys)}(input, out, ${source.ref(known)}, run);`;
  const { properties, transformedOnly } = classModelOf(type);
  const declared = new Set([
    ...known,
    ...[...properties, ...transformedOnly].flatMap(({ field }) => [field.key, field.name]),
  ]);
  return `${source.ref(keepUnknownKeys)}(input, out, ${source.ref(declared)}, run);`;
}

function asList(value: unknown): unknown {
  return value === undefined ||
    value === null ||
    Array.isArray(value) ||
    value instanceof Set ||
    value instanceof Map
    ? value
    : [value];
}
