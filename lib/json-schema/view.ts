import { Selection } from '../engine/selection.js';
import { reachableModels } from '../model/class-model.js';
import type { Class } from '../rule/kinds.js';
import { allNodes } from '../rule/nodes.js';
import type { ForeignOptions, ValidateOptions } from '../rule/options.js';

/** The options under which one class is described. Each distinct view of a class is a schema of its own. */
export interface View {
  readonly selection: Selection;
  /** As they were asked for, which is how the binder and class-validator get them. */
  readonly groups: readonly string[];
  readonly partial: boolean;
  readonly rejectsUnknown: boolean;
  readonly ignoresClassSequence: boolean;
  /** A union's tag, which is a known key even if the class does not declare it. */
  readonly tag?: string;
}

/** What holds for all the schemas of one document. */
export interface Style {
  readonly canonical: boolean;
  readonly openApi: boolean;
  /** Values come as text, which is converted, and which has no `null`. */
  readonly fromText?: boolean;
  readonly foreign?: ForeignOptions;
  /** The `$ref` of a class. */
  refTo(type: Class, view: View): string;
}

export function viewOf({ groups = [], sequence, partial = false, unknown }: ValidateOptions): View {
  const asked = [...new Set([...groups, ...(sequence ?? [])])];
  return {
    selection: Selection.of(asked),
    groups: asked,
    partial,
    rejectsUnknown: unknown === 'reject',
    ignoresClassSequence: sequence !== undefined,
  };
}

export function foreignOptionsOf({ groups }: View, { foreign }: Style): ForeignOptions {
  return { ...foreign, groups };
}

/** The view without what makes no difference to this class, so that equal schemas are shared. */
export function essentialView(type: Class, view: View): View {
  const models = reachableModels([type]);
  const [{ sequence, properties }] = models;
  const heedsGroups = models.some(
    (model) =>
      model.properties.some((each) => each.hasForeignRules || each.transformation.groups.length > 0) ||
      [model.whole, ...model.properties.map(({ value }) => value)].some(({ rules }) =>
        [...allNodes(rules)].some(({ groups }) => groups.length > 0),
      ),
  );
  const isTagKnown = !view.rejectsUnknown || properties.some(({ field }) => field.name === view.tag);
  return {
    ...view,
    ...(!heedsGroups && !view.selection.typesOnly && { selection: Selection.of([]), groups: [] }),
    ignoresClassSequence: view.ignoresClassSequence && sequence !== undefined,
    tag: isTagKnown ? undefined : view.tag,
  };
}

export function keyOfView({
  selection,
  groups,
  partial,
  rejectsUnknown,
  ignoresClassSequence,
  tag,
}: View): string {
  return JSON.stringify([
    selection.key,
    [...groups].sort(),
    partial,
    rejectsUnknown,
    ignoresClassSequence,
    tag,
  ]);
}
