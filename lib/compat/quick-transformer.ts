import { type ClassTransformOptions, instanceToPlain, plainToInstance } from 'class-transformer';
import { declarationsOf } from '../foreign/storage.js';
import { CLASS_TO_PLAIN, convertAsTransformer, PLAIN_TO_CLASS } from '../model/transformer.js';
import { type Class, type Fields, isFields, isThenable, obtain } from '../rule/kinds.js';
import { generateCopier } from './copier.js';
import { type CopyPlan, planCopy } from './copy-plan.js';

const COVERED_OPTIONS = ['enableImplicitConversion', 'exposeDefaultValues', 'exposeUnsetFields'];
const DEFAULT_OPTIONS: ClassTransformOptions = {
  enableCircularCheck: false,
  enableImplicitConversion: false,
  excludeExtraneousValues: false,
  exposeDefaultValues: false,
  exposeUnsetFields: true,
  ignoreDecorators: false,
};
const CONVERTED: readonly unknown[] = [String, Number, Boolean, Date];
const NOT_COVERED = Symbol('not covered');

/** Gives what class-transformer gives for plain data, from plans made once. Other classes it hands over. */
export class QuickTransformer {
  private readonly options: ClassTransformOptions;
  private readonly copiers = new Map<unknown, (value: Fields) => unknown>();
  private readonly toPlainPlans = new Map<unknown, CopyPlan | null>();
  private readonly declaredTypes = new Map<unknown, Map<string, unknown>>();

  private objectsFromOthers = 0;

  constructor(private readonly given: ClassTransformOptions | undefined) {
    this.options = { ...DEFAULT_OPTIONS, ...given };
  }

  static covers(options: ClassTransformOptions = {}): boolean {
    return Object.entries(options).every(
      ([name, value]) => value === undefined || COVERED_OPTIONS.includes(name),
    );
  }

  /** It is a mere copy unless a `@Transform` or class-transformer made some object in it, which could be anything. */
  toEntity(value: Fields, type: unknown): { entity: object; isMereCopy: boolean } {
    const before = this.objectsFromOthers;
    const entity = this.toClass(value, type) as object;
    return { entity, isMereCopy: this.objectsFromOthers === before };
  }

  toPlain(entity: object): unknown {
    const plain = this.copyToPlain(entity, undefined);
    return plain === NOT_COVERED ? instanceToPlain(entity, this.given) : plain;
  }

  private toClass(value: unknown, type: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.toClass(item, type));
    const isObject = typeof value === 'object' && value !== null;
    if (!isObject && type !== Buffer) return convertAsTransformer(type, value);
    return (this.copiers.get(type) ?? this.addCopier(type))(value as Fields);
  }

  private addCopier(type: unknown): (value: Fields) => unknown {
    const copier = this.copierFor((type ?? Object) as Class);
    this.copiers.set(type, copier);
    return copier;
  }

  private copierFor(type: Class): (value: Fields) => unknown {
    if (CONVERTED.includes(type)) return (value) => convertAsTransformer(type, value);
    const plan = (type as unknown) === Buffer ? undefined : planCopy(type, PLAIN_TO_CLASS);
    if (plan === undefined) {
      return (value) => {
        this.objectsFromOthers++;
        return plainToInstance(type as new () => unknown, value, this.given);
      };
    }
    const simpleKeys = [...declarationsOf(type).keys()].filter(
      (key) => !plan.keys.has(key) && !plan.skipped.has(key) && this.implicitType(type, key) === undefined,
    );
    return generateCopier(type, simpleKeys, (input, out, key) => this.copyKey(type, plan, input, out, key));
  }

  private copyKey(type: Class, plan: CopyPlan, input: Fields, out: Fields, key: string): void {
    if (plan.skipped.has(key) || typeof out[key] === 'function') return;
    const own = plan.keys.get(key);
    let item = this.toClass(input[key], own?.type === undefined ? this.implicitType(type, key) : own.type);
    for (const { transformFn } of own?.transforms ?? []) {
      item = transformFn({ value: item, key, obj: input, type: PLAIN_TO_CLASS, options: this.options });
      if (typeof item === 'object') this.objectsFromOthers++;
    }
    if (item !== undefined || this.options.exposeUnsetFields) out[key] = item;
  }

  /** Has no side effects, so it can give up anywhere. */
  private copyToPlain(value: unknown, type: unknown): unknown {
    if (Array.isArray(value)) {
      const items = value.map((item) => this.copyToPlain(item, type));
      return items.includes(NOT_COVERED) ? NOT_COVERED : items;
    }
    if (type === Buffer || typeof value === 'function') return NOT_COVERED;
    if (type !== undefined && CONVERTED.includes(type)) return convertAsTransformer(type, value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Date) return new Date(value);
    if (!isFields(value) || isThenable(value)) return NOT_COVERED;

    const Source = (type ?? value.constructor ?? Object) as Class;
    const plan = obtain(this.toPlainPlans, Source, () => planCopy(Source, CLASS_TO_PLAIN) ?? null);
    if (plan === null) return NOT_COVERED;
    const out: Fields = {};
    for (const key of Object.keys(value)) {
      const own = plan.keys.get(key);
      const item = own?.transforms.length
        ? NOT_COVERED
        : this.copyToPlain(value[key], own?.type ?? undefined);
      if (item === NOT_COVERED || key === '__proto__' || key === 'constructor') return NOT_COVERED;
      if (item !== undefined || this.options.exposeUnsetFields) out[key] = item;
    }
    return out;
  }

  private implicitType(type: Class, key: string): unknown {
    if (!this.options.enableImplicitConversion) return undefined;
    const known = obtain(this.declaredTypes, type, () => new Map<string, unknown>());
    // A key without a type is not remembered: input could bring any number of those.
    const declared: unknown =
      known.get(key) ?? Reflect.getMetadata('design:type', type.prototype as object, key);
    if (declared !== undefined) known.set(key, declared);
    return declared;
  }
}
