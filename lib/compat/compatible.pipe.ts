import { type ArgumentMetadata, ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import { classToPlain, plainToInstance } from 'class-transformer';
import type {
  ForeignError,
  ForeignValidation,
  ForeignValidatorOptions,
} from '../engine/foreign-validation.js';
import { isFields, type MaybePromise } from '../rule/kinds.js';
import type { Caller } from '../rule/run.js';
import { isDeeperThan, isPlainData } from './plain-data.js';
import { QuickTransformer } from './quick-transformer.js';

/** What the pipe of Nest 12 has and that of Nest 11 may lack. */
interface NewerSteps {
  stripParentErrorValues?(errors: ForeignError[]): void;
  closeArrayGaps?(value: unknown): void;
  findNestedBinaryValues?(entity: object): ForeignError[];
}

/**
 * Nest's own pipe with our engine in it. Whatever is rare goes through the installed pipe's code, and so is answered
 * as that version answers it. A plain object, which is nearly every request, skips the steps that would find nothing.
 */
export class CompatiblePipe extends ValidationPipe {
  private readonly quick: QuickTransformer | undefined;
  /** What the installed pipe passes to class-validator, which differs between versions. */
  private passedOptions: ForeignValidatorOptions | undefined;

  constructor(
    options: ValidationPipeOptions,
    /** None if the options bring a `validate` of their own. */
    private readonly validation: ForeignValidation | undefined,
    private readonly caller: () => Caller,
    private readonly maxDepth: number,
  ) {
    super(options);
    const { transformerPackage: given, transformOptions } = options;
    const isSameTransformer =
      given === undefined ||
      (given.plainToInstance === plainToInstance && given.classToPlain === classToPlain);
    if (isSameTransformer && QuickTransformer.covers(transformOptions))
      this.quick = new QuickTransformer(transformOptions);
  }

  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const type = this.expectedType ?? metadata.metatype;
    if (!type || !this.toValidate({ ...metadata, metatype: type })) return super.transform(value, metadata);
    const { quick, passedOptions } = this;
    if (
      quick === undefined ||
      passedOptions === undefined ||
      !isFields(value) ||
      !isPlainData(value, this.maxDepth)
    ) {
      if (isDeeperThan(value, 2 * this.maxDepth))
        throw await this.exceptionFactory([tooDeep(metadata, this.maxDepth)]);
      return super.transform(value, metadata);
    }

    const { entity, isMereCopy } = quick.toEntity(value, type);
    const binary = isMereCopy ? [] : this.tidy(entity);
    const checked = binary.length > 0 ? binary : this.validate(entity, passedOptions);
    const errors = Array.isArray(checked) ? checked : await checked;
    if (errors.length > 0) {
      if (this.validatorOptions.validationError?.value === undefined)
        (this as unknown as NewerSteps).stripParentErrorValues?.(errors);
      throw await this.exceptionFactory(errors);
    }
    if (this.isTransformEnabled) return entity;
    return Object.keys(this.validatorOptions).length > 1 ? quick.toPlain(entity) : value;
  }

  /** The error that the application's options make of these. */
  errorFor(errors: ForeignError[]): unknown {
    return this.exceptionFactory(errors);
  }

  protected override validate(
    object: object,
    options: ForeignValidatorOptions = {},
  ): MaybePromise<ForeignError[]> {
    if (this.validation === undefined) return super.validate(object, options as object);
    // Its first call is always that for a value; later ones may be about something else, with other options.
    this.passedOptions ??= options;
    return this.validation.validate(object, options, this.caller());
  }

  /** Gives the errors of binary values that stand where an object is to be checked. */
  private tidy(entity: object): ForeignError[] {
    const steps = this as unknown as NewerSteps;
    steps.closeArrayGaps?.(entity);
    return steps.findNestedBinaryValues?.(entity) ?? [];
  }
}

function tooDeep({ data, type }: ArgumentMetadata, max: number): ForeignError {
  const property = data ?? type;
  return {
    property,
    children: [],
    constraints: { tooDeep: `${property} is nested more than ${max} levels deep` },
  };
}
