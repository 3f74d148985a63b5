import { type Class, isFields } from './kinds.js';

// V8 shares what it has learnt between functions of the same text, which would blur them all. So each is numbered.
let built = 0;

/**
 * The source of one generated function. Every value goes in by reference, and text only through `quote`,
 * so nothing that a user wrote can become code.
 */
export class Source {
  private readonly references = new Map<unknown, string>();
  private names = 0;

  /** The name under which the function sees `value`. */
  ref(value: unknown): string {
    let name = this.references.get(value);
    if (name === undefined) this.references.set(value, (name = `$${this.references.size}`));
    return name;
  }

  /** A fresh name for a variable or label. */
  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** The function knows itself as `self`. */
  build<Generated>(parameters: string, body: Lines): Generated {
    const constants = [...this.references.values()].map((name, index) => `const ${name} = refs[${index}];`);
    const text = join([
      `'use strict'; // ${built++}`,
      constants,
      `return function self(${parameters}) {`,
      body,
      '};',
    ]);
    const factory = new Function('refs', text) as (refs: unknown[]) => Generated;
    return factory([...this.references.keys()]);
  }
}

/** Lines of code; `false` and `undefined` stand for a line that is not needed. */
export type Lines = string | false | undefined | readonly Lines[];

function join(lines: Lines): string {
  if (typeof lines !== 'object') return lines ? `${lines}\n` : '';
  let text = '';
  for (const line of lines) text += join(line);
  return text;
}

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** Reads a property, but never one that every object inherits, such as `constructor`. */
export function readProperty(object: string, key: string): string {
  const read = `${object}[${quote(key)}]`;
  return key in Object.prototype ? `(Object.hasOwn(${object}, ${quote(key)}) ? ${read} : undefined)` : read;
}

/** `isFields`, with the usual case written out: V8 learns the shapes that one site sees, not those of a shared function. */
export function hasFields(source: Source, value: string, usualClass: Class): string {
  return `(${value}?.constructor === ${source.ref(usualClass)} || ${source.ref(isFields)}(${value}))`;
}
