import type { Class } from '../rule/kinds.js';
import type { ForeignOptions, Limits } from '../rule/options.js';
import type { Judge } from '../rule/rule.js';
import type { CheckObject } from './check-helpers.js';
import type { Selection } from './selection.js';

/** The options that decide how a value is checked. */
export interface Checking {
  readonly selection: Selection;
  readonly reportsAll: boolean;
  readonly rejectsUnknown: boolean;
  readonly foreign: ForeignOptions;
  /** The fields beside this value may be left out. */
  readonly partial: boolean;
  /** The value is the input, or an item of it, and its class's own fields may be left out. */
  readonly partialInside?: boolean;
  readonly onWholeObject?: boolean;
  /** The first failure ends the check, and is not built. */
  readonly asCondition?: boolean;
  /** A `type` failure is built even in a condition, since `!` does not turn it round. */
  readonly tellsWrongKind?: boolean;
  /** The rules stand on a class or inside a combining rule, where a schema's output is dropped. */
  readonly keepsValue?: boolean;
  /** The call's `sequence` replaces that of the input's own class. */
  readonly ignoresClassSequence?: boolean;
}

/** What the check of a value needs from the checker of classes. */
export interface ClassChecks {
  readonly limits: Limits;
  forClass(type: Class, checking: Checking): CheckObject;
  byClassOfValue(checking: Checking): Judge;
}
