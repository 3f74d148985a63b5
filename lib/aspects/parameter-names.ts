import type { Method } from '../nest/wrap-method.js';

// Only a list of plain names, each with at most a simple default, is read.
const PLAIN_LIST = /^[^(]{0,200}\(([^()[\]{}'"`/]{0,2000})\)/;

/**
 * The names of a method's parameters, as far as its source shows them. No metadata records them.
 * A rest parameter keeps its dots.
 */
export function parameterNamesOf(method: Method): (string | undefined)[] {
  const list = PLAIN_LIST.exec(Function.prototype.toString.call(method))?.[1] ?? '';
  return list.split(',').map((parameter) => /^\s*((?:\.{3})?[\w$]+)/.exec(parameter)?.[1]);
}
