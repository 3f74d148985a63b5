import { Nullable, Omittable } from '../catalog/presence.js';
import type { ValueModel } from '../model/value-model.js';
import { nodeOf } from '../rule/create-rule.js';
import { isInjected, marksOf } from '../rule/nodes.js';
import type { RuleNode, Wording } from '../rule/rule.js';
import { REQUIRED } from './check-helpers.js';
import type { Selection } from './selection.js';

/** What becomes of `undefined`, or of `null`: a violation, or a turn for the rules that judge absent values. */
export type Absence = 'required' | 'wrongType' | 'judged';

/** Which of a value's rules run in one pass, and in what order. */
export interface ValuePlan {
  readonly whenUndefined: Absence;
  readonly whenNull: Absence;
  readonly required: Wording;
  readonly allowances: readonly RuleNode[];
  /** Run before the items or nested properties are checked. */
  readonly before: readonly RuleNode[];
  /** Run only on sound contents, which they may therefore read without care. */
  readonly after: readonly RuleNode[];
  readonly injected: readonly RuleNode[];
}

const OMITTABLE = nodeOf(Omittable());
const NULLABLE = nodeOf(Nullable());

export function planValue(model: ValueModel, selection: Selection, isItem: boolean): ValuePlan {
  const included = model.rules.filter((rule) => selection.includes(rule));
  const checks = included.filter((rule) => rule.behaviour.kind !== 'marker');
  const running = checks.filter((rule) => selection.runs(rule));
  const ordinary = running.filter((rule) => !rule.judgesAbsent);
  const isTyped = model.shape.kind !== 'any';

  const absence = (isAllowed: boolean | undefined, needsRule: boolean): Absence => {
    if (isAllowed) return 'judged';
    if (ordinary.length > 0) return 'required';
    if (!isTyped || checks.length > 0) return 'judged';
    return isItem ? 'required' : needsRule ? 'judged' : 'wrongType';
  };
  const omittable = marksOf(included).omittable;
  const nullable = marksOf(included).nullable && !included.some((rule) => rule.marks?.nullable === false);

  const plain = running.filter(
    (rule) => rule.behaviour.kind === 'each' || (isCheck(rule) && !isInjected(rule)),
  );
  const contentsAt = plain.findIndex(
    (rule) => rule.behaviour.kind === 'each' || (hasTypedContents(model) && !rule.shallow),
  );
  const split = contentsAt === -1 ? plain.length : contentsAt;
  const lender = ordinary.find(
    (rule) => rule.aboutPresence && (rule.code ?? rule.message ?? rule.payload) !== undefined,
  );

  return {
    whenUndefined: absence(omittable, true),
    whenNull: absence(nullable, false),
    required: lender
      ? { ...REQUIRED, code: lender.code, message: lender.message, payload: lender.payload }
      : REQUIRED,
    allowances: [...(omittable ? [OMITTABLE] : []), ...(nullable ? [NULLABLE] : [])],
    before: plain.slice(0, split),
    after: plain.slice(split).filter(isCheck),
    injected: running.filter((rule) => isCheck(rule) && isInjected(rule)),
  };
}

function isCheck({ behaviour }: RuleNode): boolean {
  return behaviour.kind === 'test' || behaviour.kind === 'judge';
}

export function hasTypedContents({ shape, item }: ValueModel): boolean {
  return (
    shape.kind === 'class' || shape.kind === 'union' || (item !== undefined && item.shape.kind !== 'any')
  );
}
