import type { Class } from '../rule/kinds.js';

type Generated = (...args: never[]) => unknown;

/** Generated functions by class and variant. A class may ask for its own function while that is being made. */
export class FunctionCache<Fn extends Generated> {
  private byClass = new WeakMap<Class, Map<string, Fn>>();

  get(type: Class, variant: string, generate: () => Fn): Fn {
    let byVariant = this.byClass.get(type);
    if (byVariant === undefined) this.byClass.set(type, (byVariant = new Map<string, Fn>()));
    const cached = byVariant.get(variant);
    if (cached !== undefined) return cached;

    let finished: Fn;
    byVariant.set(variant, ((...args) => finished(...args)) as Fn);
    try {
      finished = generate();
    } catch (error) {
      // Functions made meanwhile may call the one that will now never exist.
      this.byClass = new WeakMap();
      throw error;
    }
    byVariant.set(variant, finished);
    return finished;
  }
}
