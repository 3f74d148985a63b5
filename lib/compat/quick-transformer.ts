import { type ClassTransformOptions, instanceToPlain, plainToInstance } from 'class-transformer';
import { CLASS_TO_PLAIN, convertAsTransformer, PLAIN_TO_CLASS } from '../model/transformer.js';
import { type Class, type Fields, isFields, obtain } from '../rule/kinds.js';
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
  private readonly toClassPlans = new Map<unknown, CopyPlan | null>();
  private readonly toPlainPlans = new Map<unknown, CopyPlan | null>();
  private readonly declaredTypes = new Map<unknown, Map<string, unknown>>();

  constructor(
    private readonly given: ClassTransformOptions | undefined,
    /** Gets what class-transformer itself has made. */
    private readonly tidy: (made: unknown) => void,
  ) {
    this.options = { ...DEFAULT_OPTIONS, ...given };
  }

  static covers(options: ClassTransformOptions = {}): boolean {
    return Object.entries(options).every(
      ([name, value]) => value === undefined || COVERED_OPTIONS.includes(name),
    );
  }

  toClass(value: unknown, type: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.toClass(item, type));
    if (type !== undefined && CONVERTED.includes(type)) return convertAsTransformer(type, value);
    const isObject = typeof value === 'object' && value !== null;
    if (!isObject && type !== Buffer) return value;

    const Target = (type ?? Object) as new () => Fields;
    const plan = obtain(this.toClassPlans, Target, () => planCopy(Target, PLAIN_TO_CLASS) ?? null);
    if (plan === null || type === Buffer) {
      const made = plainToInstance(Target, value, this.given);
      this.tidy(made);
      return made;
    }

    const input = value as Fields;
    const out = new Target();
    for (const key in input) {
      if (plan.skipped.has(key) || typeof out[key] === 'function') continue;
      const own = plan.keys.get(key);
      const keyType = own?.type === undefined && type ? this.implicitType(Target, key) : own?.type;
      let item = this.toClass(input[key], keyType ?? undefined);
      for (const { transformFn } of own?.transforms ?? []) {
        item = transformFn({ value: item, key, obj: input, type: PLAIN_TO_CLASS, options: this.options });
      }
      if (item !== undefined || this.options.exposeUnsetFields) out[key] = item;
    }
    return out;
  }

  toPlain(entity: object): unknown {
    const plain = this.copyToPlain(entity, undefined);
    return plain === NOT_COVERED ? instanceToPlain(entity, this.given) : plain;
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
    if (!isFields(value)) return NOT_COVERED;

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
