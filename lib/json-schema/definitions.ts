import { type Class, obtain } from '../rule/kinds.js';
import { essentialView, keyOfView, type View } from './view.js';

/** One class in one view. */
export interface Definition {
  readonly name: string;
  readonly type: Class;
  readonly view: View;
}

/** The classes that schemas refer to, each under a name of its own. */
export class Definitions {
  /** It grows while its entries are described. */
  readonly all: Definition[] = [];
  private readonly byType = new Map<Class, Map<string, Definition>>();
  private readonly names = new Set<string>();

  constructor(private readonly suggestName: (type: Class, view: View) => string) {}

  obtain(type: Class, given: View): Definition {
    const view = essentialView(type, given);
    const known = obtain(this.byType, type, () => new Map<string, Definition>());
    return obtain(known, keyOfView(view), () => {
      const definition = { name: this.claim(this.suggestName(type, view)), type, view };
      this.all.push(definition);
      return definition;
    });
  }

  /** The name, with a number if it is taken. */
  claim(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.names.has(name); count++) name = `${wanted}${count}`;
    this.names.add(name);
    return name;
  }
}

/** With only the characters that OpenAPI allows in a component's name. */
export function safeName(name: string): string {
  return name.replace(/[^\w.-]/g, '_') || 'Anonymous';
}
