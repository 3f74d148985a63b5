import { kindOfShape } from '../model/shape.js';
import { isValid, modelParts, modelValue, nestingOf, type ValueModel } from '../model/value-model.js';
import { type Class, countItems, type Kind } from '../rule/kinds.js';
import { mayWait } from '../rule/nodes.js';
import { merge } from '../rule/outcome.js';
import type { Judge, JudgeScope, RuleNode } from '../rule/rule.js';
import { type Lines, Source } from '../rule/source.js';
import {
  type CheckObject,
  entriesOf,
  inTurn,
  judgeIfPassed,
  sideBySide,
  unionCheck,
  wrongType,
} from './check-helpers.js';
import type { Checking, ClassChecks } from './checking.js';
import { emitFailure, emitJudge, emitTest, type Site } from './emit-rule.js';
import { emitTypeCheck, expectedKinds } from './emit-type.js';
import { isParser, parsesFirst, parsingJudge, withoutParsers } from './parsing.js';
import { type Absence, hasTypedContents, planValue, type ValuePlan } from './value-plan.js';

/** Where generated code finds a value. */
export interface Located {
  readonly value: string;
  readonly place: string;
  /** For an item: its collection's place and its key, from which a nested class makes a place only if it needs one. */
  readonly asItem?: string;
  /** The object or collection that has the value, and its key there. */
  readonly slot?: string;
  /** Lines to run on a value that is present, before its type is checked. */
  readonly guard?: (site: Site) => Lines;
}

export function compileValue(classes: ClassChecks, model: ValueModel, checking: Checking): Judge {
  const source = new Source();
  const lines = new ValueEmitter(source, classes, model, checking, { value: 'value', place: 'place' }).emit(
    'outcome',
  );
  return source.build('value, run, place', ['let outcome, verdict;', lines, 'return outcome;']);
}

/** Writes the check of one value: presence, type, rules and contents, then injected validators. */
export class ValueEmitter {
  private readonly plan: ValuePlan;
  private readonly site: Site;
  private readonly judges = new Map<RuleNode, Judge>();

  constructor(
    private readonly source: Source,
    private readonly classes: ClassChecks,
    private readonly model: ValueModel,
    private readonly checking: Checking,
    private readonly located: Located,
  ) {
    const { value, place, asItem } = located;
    const { selection, reportsAll, asCondition = false, tellsWrongKind = false } = checking;
    this.plan = planValue(model, selection, asItem !== undefined);
    this.site = {
      source,
      value,
      place,
      reportsAll,
      asCondition,
      tellsWrongKind,
      found: source.name('found'),
      end: source.name('end'),
    };
  }

  /** Adds the value's outcome to the variable `outcome`, and runs `whenFull` once there is enough to report. */
  emit(outcome: string, whenFull?: string): Lines {
    const { found, end } = this.site;
    return [
      `let ${found};`,
      `${end}: {`,
      this.emitParsing() ?? this.emitChecks(),
      '}',
      `if (${found} !== undefined) {`,
      this.site.asCondition && `return ${found};`,
      `${outcome} = ${this.source.ref(merge)}(${outcome}, ${found});`,
      whenFull && `if (${outcome}.failed >= run.stopAt) ${whenFull}`,
      '}',
    ];
  }

  /** For a value that the output of a schema replaces. */
  private emitParsing(): Lines {
    const { classes, model, checking, located } = this;
    const rules = model.rules.filter((rule) => isParser(rule) && checking.selection.runs(rule));
    if (rules.length === 0 || checking.keepsValue) return undefined;
    const judge = parsingJudge(
      rules.flatMap((rule) => rule.parser?.(this.scope(), rule) ?? []),
      compileValue(classes, withoutParsers(model), checking),
      parsesFirst(model),
    );
    const { source, found, value, place } = this.site;
    return [
      located.guard?.(this.site),
      `${found} = ${source.ref(judge)}(${value}, run, ${place}, ${located.slot ?? 'undefined'});`,
    ];
  }

  private emitChecks(): Lines {
    const { source, value, found, end, reportsAll } = this.site;
    const { before, after, injected } = this.plan;
    const kind = kindOfShape(this.model.shape);
    const contents = this.emitContents();
    const needsSoundContents = contents && after.length > 0 && (hasTypedContents(this.model) || !reportsAll);
    // Where all is reported, a rule such as Size may have failed, and the contents still be sound.
    const failedBefore = needsSoundContents && reportsAll && source.name('failed');
    return [
      `if (${value} === undefined || ${value} === null) {`,
      this.emitAbsent(),
      `break ${end};`,
      '}',
      this.located.guard?.(this.site),
      emitTypeCheck(this.site, this.model.shape, this.classes.limits.maxItems),
      before.map((rule) => this.emitRule(rule, kind)),
      failedBefore && `const ${failedBefore} = ${found}?.failed ?? 0;`,
      contents,
      needsSoundContents &&
        `if (${found} !== undefined && ${found}.failed > ${failedBefore || 0}) break ${end};`,
      after.map((rule) => this.emitRule(rule, kind)),
      this.emitInjected(injected),
    ];
  }

  private emitAbsent(): Lines {
    const { whenUndefined, whenNull, required, before, after, injected } = this.plan;
    const refuse = (absent: string, absence: Absence): Lines =>
      absence !== 'judged' &&
      `if (${this.site.value} === ${absent}) ` +
        emitFailure(
          this.site,
          absence === 'required' ? required : wrongType(expectedKinds(this.model.shape)),
          true,
        );
    const judgesAbsent = (rule: RuleNode): boolean => rule.judgesAbsent === true;
    return [
      refuse('undefined', whenUndefined),
      refuse('null', whenNull),
      [...before, ...after].filter(judgesAbsent).map((rule) => this.emitRule(rule, undefined)),
      this.emitInjected(injected.filter(judgesAbsent)),
    ];
  }

  private emitRule(rule: RuleNode, kind: Kind | undefined): Lines {
    return rule.behaviour.kind === 'test'
      ? emitTest(this.site, rule, kind)
      : emitJudge(this.site, this.judgeOf(rule));
  }

  private emitInjected(rules: readonly RuleNode[]): Lines {
    if (rules.length === 0) return undefined;
    const { source, found, value, place, reportsAll } = this.site;
    const judge = (reportsAll ? sideBySide : inTurn)(rules.map((rule) => this.judgeOf(rule)));
    return `${found} = ${source.ref(judgeIfPassed)}(${found}, ${source.ref(judge)}, ${value}, run, ${place});`;
  }

  private emitContents(): Lines {
    const { shape, item } = this.model;
    if (item !== undefined) return this.emitItems(item);
    if (shape.kind !== 'class' && shape.kind !== 'union') return undefined;

    const {
      reportsAll,
      rejectsUnknown,
      foreign,
      partialInside = false,
      ignoresClassSequence,
    } = this.checking;
    const valid = this.model.rules.findLast(isValid);
    const selection = this.checking.selection.through(valid, nestingOf(valid)?.convertGroups);
    const nested: Checking = {
      selection,
      reportsAll,
      rejectsUnknown,
      foreign,
      partial: partialInside,
      ignoresClassSequence,
    };
    const forClass = (type: Class): CheckObject => this.classes.forClass(type, nested);
    const check = shape.kind === 'class' ? forClass(shape.type) : unionCheck(shape, forClass);

    const { source, found, value, place } = this.site;
    const call = `${source.ref(check)}(${value}, run, ${this.located.asItem ?? place})`;
    return `if ((verdict = ${call}) !== undefined) ${found} = ${source.ref(merge)}(${found}, verdict);`;
  }

  private emitItems(item: ValueModel): Lines {
    if (item.shape.kind === 'any' && item.rules.length === 0) return undefined;
    const { source, found, value, place, end } = this.site;
    const [list, key, each] = [source.name('list'), source.name('key'), source.name('item')];
    const located: Located = {
      value: each,
      place: `${list}.item(${key})`,
      asItem: `${list}, ${key}`,
      slot: `${value}, ${key}`,
    };
    return [
      `const ${list} = ${place};`,
      // Binding has counted its own copy.
      `if (!run.isCopy) run.walk(${value}, ${source.ref(countItems)}(${value}));`,
      kindOfShape(this.model.shape) === 'array'
        ? `for (let ${key} = 0; ${key} < ${value}.length; ${key}++) { const ${each} = ${value}[${key}];`
        : `for (const [${key}, ${each}] of ${source.ref(entriesOf)}(${value})) {`,
      new ValueEmitter(source, this.classes, item, this.checking, located).emit(found, `break ${end};`),
      '}',
    ];
  }

  private judgeOf(rule: RuleNode): Judge {
    let judge = this.judges.get(rule);
    if (judge === undefined) {
      if (rule.behaviour.kind !== 'judge')
        throw new TypeError(`${rule.name} is no combining or injected rule.`);
      this.judges.set(rule, (judge = rule.behaviour.build(this.scope(rule.partial), rule)));
    }
    return judge;
  }

  private scope(partial = this.checking.partial): JudgeScope {
    const { classes, model } = this;
    const checking: Checking = {
      ...this.checking,
      partial,
      selection: this.checking.selection.allAtOnce(),
      keepsValue: true,
    };
    const { selection, reportsAll, rejectsUnknown, foreign } = checking;
    const onWholeObject = checking.onWholeObject === true;
    return {
      onWholeObject,
      asCondition: this.site.asCondition,
      partial: checking.partial || checking.partialInside === true,
      allowances: this.plan.allowances,
      isActive: (rule) => selection.includes(rule),
      foreign,
      checkObject: classes.byClassOfValue({ selection, reportsAll, rejectsUnknown, foreign, partial: false }),
      compile: (rules) =>
        compileValue(classes, modelParts(rules, model), { ...checking, asCondition: false }),
      compileCondition: (rule) =>
        compileValue(classes, modelParts([rule], model), {
          ...checking,
          reportsAll: false,
          asCondition: !mayWait(rule),
          tellsWrongKind: true,
        }),
      compileForOther: (rules) =>
        compileValue(classes, modelValue(rules, {}), { ...checking, onWholeObject: false }),
    };
  }
}
