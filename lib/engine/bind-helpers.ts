import type { TransformMetadata } from 'class-transformer';
import type { Container, UnionShape } from '../model/shape.js';
import { PLAIN_TO_CLASS } from '../model/transformer.js';
import { isHttpException } from '../rule/errors.js';
import { type Class, type Fields, isFields } from '../rule/kinds.js';
import { type Run, WORTH_REMEMBERING } from '../rule/run.js';

/** Copies and converts a value. What it cannot bind it leaves as it is, for the check to refuse. */
export type Bind = (input: unknown, run: Run, depth: number) => unknown;

const PROTOTYPE_KEYS = new Set(['__proto__', 'constructor', 'prototype']);

export function trim(value: unknown): unknown {
  return typeof value === 'string' ? value.trim() : value;
}

/** The instance that this very input is becoming further up, if the input has a cycle. */
export function ancestorInstance(run: Run, input: object, type: Class): object | undefined {
  return run.ancestors?.find(([seen, instance]) => seen === input && instance instanceof type)?.[1];
}

/** Runs `@Transform` functions. One that throws was given a value it did not expect: the input's fault. */
export function transformer(key: string, transforms: readonly TransformMetadata[]) {
  return (given: unknown, input: Fields, out: object, run: Run): unknown => {
    try {
      const options = { groups: run.options.groups && [...run.options.groups] };
      return transforms.reduce<unknown>(
        (value, { transformFn }) => transformFn({ value, key, obj: input, type: PLAIN_TO_CLASS, options }),
        given,
      );
    } catch (error) {
      noteUnexpected(error, out, key, run);
      return given;
    }
  };
}

/** A setter, too, gets the value before its type is checked. */
export function setOrNote(out: Fields, key: string, value: unknown, run: Run): void {
  try {
    out[key] = value;
  } catch (error) {
    noteUnexpected(error, out, key, run);
  }
}

function noteUnexpected(error: unknown, out: object, key: string, run: Run): void {
  if (isHttpException(error)) throw error;
  (run.notesOn(out).untransformable ??= []).push(key);
}

export function noteUnknownKeys(input: Fields, out: object, known: ReadonlySet<string>, run: Run): void {
  if (keysOf(input, known, run).some((key) => isUnknown(key, input, known)))
    Object.assign(run.notesOn(out), { input, known });
}

export function isUnknown(key: string, input: Fields, known: ReadonlySet<string>): boolean {
  return !known.has(key) && input[key] !== undefined;
}

/** An object with very many keys counts as a collection: shared, it would multiply the work. */
function keysOf(input: Fields, known: ReadonlySet<string>, run: Run): string[] {
  const keys = Object.keys(input);
  if (keys.length > known.size + WORTH_REMEMBERING) run.walk(input, keys.length);
  return keys;
}

/** Never over a declared property, a method or anything else that the instance has by its class. */
export function keepUnknownKeys(input: Fields, out: Fields, declared: ReadonlySet<string>, run: Run): void {
  const prototype = Object.getPrototypeOf(out) as object;
  for (const key of keysOf(input, declared, run)) {
    const isTaken =
      declared.has(key) || PROTOTYPE_KEYS.has(key) || key in prototype || typeof out[key] === 'function';
    if (!isTaken) out[key] = input[key];
  }
}

export function unionBinder({ by, keepsTag }: UnionShape, byTag: ReadonlyMap<string, Bind>): Bind {
  return (input, run, depth) => {
    if (!isFields(input)) return input;
    const tag = input[by];
    const bind = byTag.get(tagText(tag));
    // A plain copy, so that an instance with a wrong tag is not taken for its class.
    if (bind === undefined) return { [by]: tag };
    const out = bind(input, run, depth) as Fields;
    if (keepsTag && out[by] === undefined) out[by] = tag;
    return out;
  };
}

export function tagText(tag: unknown): string {
  return typeof tag === 'string' || typeof tag === 'number' || typeof tag === 'boolean' ? String(tag) : '\0';
}

/** For every container but the array, whose loop is generated. JSON has a list for a `Set` and an object for a `Map`. */
export function collectionBinder(container: Exclude<Container, 'array'>, bindItem: Bind): Bind {
  return (input, run, depth) => {
    if (typeof input !== 'object' || input === null) return input;
    const count = run.count(input);
    if (count > run.environment.limits.maxItems) return input;
    run.walk(input, count);
    const bind = (item: unknown): unknown => bindItem(item, run, depth);
    const bindEntries = (entries: Iterable<[unknown, unknown]>): [unknown, unknown][] =>
      Array.from(entries, ([key, item]) => [key, bind(item)]);

    if (Array.isArray(input) || input instanceof Set) {
      if (container === 'any' && Array.isArray(input)) return Array.from(input, bind);
      return container === 'set' || container === 'any' ? new Set(Array.from(input, bind)) : input;
    }
    if (input instanceof Map)
      return container === 'map' || container === 'any' ? new Map(bindEntries(input)) : input;
    if (!isFields(input)) return input;
    if (container === 'map') return new Map(bindEntries(Object.entries(input)));
    if (container !== 'record') return input;
    return Object.fromEntries(bindEntries(Object.entries(input).filter(([key]) => key !== '__proto__')));
  };
}
