import { Inject, Injectable } from '@nestjs/common';
import { RULES_OPTIONS } from '../../nest/rules.options.js';
import { isListOfText } from '../../rule/create-rule.js';
import { RulesConfigError } from '../../rule/errors.js';
import { isThenable, type MaybePromise } from '../../rule/kinds.js';
import { MemorySwitchStore, type SwitchOptions, type SwitchStore } from './switch-store.js';

/** One switch. */
export interface SwitchState {
  id: string;
  open: boolean;
}

/** Opens and closes the methods that have an `@InterfaceSwitch`. */
@Injectable()
export class SwitchService {
  /** @internal */
  readonly store: SwitchStore;
  /** @internal The ids that the application's decorators name. */
  readonly declared = new Set<string>();
  private readonly closedAtFirst: ReadonlySet<string>;

  /** @internal */
  constructor(@Inject(RULES_OPTIONS) { switches }: SwitchOptions) {
    const { closed = [], store = new MemorySwitchStore(), ...rest } = switches ?? {};
    const [stray] = Object.keys(rest);
    if (stray !== undefined)
      throw new RulesConfigError(`switches.${stray} does not exist. There are: closed, store.`);
    if (!isListOfText(closed)) throw new RulesConfigError('switches.closed must be a list of ids.');
    if (typeof store.get !== 'function')
      throw new RulesConfigError('switches.store must be an instance: new TheStore(...).');
    this.closedAtFirst = new Set(closed);
    this.store = store;
  }

  /** Rejects if the store did not take the change. */
  async open(id: string): Promise<void> {
    await this.store.set(requireId(id), true);
  }

  /** Rejects if the store did not take the change. */
  async close(id: string): Promise<void> {
    await this.store.set(requireId(id), false);
  }

  async isOpen(id: string): Promise<boolean> {
    return this.peek(requireId(id));
  }

  /** Every switch that is declared, configured or stored, by id. */
  async list(): Promise<SwitchState[]> {
    const ids = [...new Set([...this.declared, ...this.closedAtFirst, ...(await this.store.ids())])].sort();
    return Promise.all(ids.map(async (id) => ({ id, open: await this.peek(id) })));
  }

  /** @internal Without a promise, where the store needs none. */
  peek(id: string): MaybePromise<boolean> {
    const stored = this.store.get(id);
    const orDefault = (open: boolean | undefined): boolean => open ?? !this.closedAtFirst.has(id);
    // Another library's promise is no `Promise`, and would pass for "open".
    return isThenable(stored) ? Promise.resolve(stored).then(orDefault) : orDefault(stored);
  }
}

export function requireId(id: unknown): string {
  if (typeof id === 'string' && id !== '') return id;
  throw new RulesConfigError("A switch's id is a text that is not empty, such as 'orders.create'.");
}
