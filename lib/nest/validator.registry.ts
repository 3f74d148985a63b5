import { Inject, Injectable } from '@nestjs/common';
import { constraintsOf } from '../foreign/storage.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class, MaybePromise } from '../rule/kinds.js';
import {
  isValidator,
  type Validator,
  type ValidatorHandle,
  type ValidatorInfo,
  validatorInfoOf,
  type ValidatorRef,
  type ValidatorSource,
} from '../rule/validator.js';
import { type HostModule, type Provided, ProviderDirectory } from './provider-directory.js';

/** The application's validators: its `@RuleValidator` providers, and those registered by hand. */
@Injectable()
export class ValidatorRegistry {
  private readonly registered = new Map<string, ValidatorHandle & { validator: Validator }>();
  private readonly handles = new WeakMap<object, ValidatorHandle>();
  private readonly sources = new Map<HostModule | undefined, ValidatorSource>();

  /** @internal */
  constructor(@Inject(ProviderDirectory) private readonly providers: ProviderDirectory) {}

  /** Adds a validator for `ValidatedBy(name)`. Call it by `onModuleInit`: names are verified right after. */
  register(name: string, validator: Validator & { message?: string }): void {
    if (!isValidator(validator))
      throw new RulesConfigError(`The validator ${name} needs a validate or validateBatch method.`);
    if (this.has(name))
      throw new RulesConfigError(`There is a validator named ${name} already. Choose another name.`);
    this.registered.set(name, { name, message: validator.message, validator, instanceFor: () => validator });
  }

  /** The validator of that name. A request-scoped or transient one has no single instance to give. */
  get(name: string): Validator | undefined {
    const registered = this.registered.get(name);
    if (registered !== undefined) return registered.validator;
    const provided = this.providers.choose(this.candidatesFor(name), undefined, `The validator ${name}`);
    if (provided !== undefined && !this.providers.isSingleton(provided)) {
      throw new RulesConfigError(
        `The validator ${name} is scoped, so it has no single instance. Use ModuleRef.resolve.`,
      );
    }
    return provided?.wrapper.instance as Validator | undefined;
  }

  has(name: string): boolean {
    return this.list().includes(name);
  }

  /** The names of all validators. */
  list(): string[] {
    const provided = this.providers.all().flatMap((each) => infoOf(each)?.name ?? []);
    return [...new Set([...provided, ...this.registered.keys()])];
  }

  /** @internal */
  hasPerRequestValidators(): boolean {
    return this.providers
      .all()
      .some(
        (each) =>
          (infoOf(each) !== undefined || constraintsOf(each.wrapper.token).length > 0) &&
          this.providers.isPerRequest(each),
      );
  }

  /** @internal The validators as the handlers of `host` see them; without a host, as services do. */
  sourceFor(host?: HostModule): ValidatorSource {
    let source = this.sources.get(host);
    if (source === undefined) {
      const found = new Map<ValidatorRef, ValidatorHandle>();
      source = {
        provided: <T>(type: Class): ((request: unknown) => MaybePromise<T>) | undefined => {
          const candidates = this.providers.all().filter(({ wrapper }) => wrapper.token === type);
          // A pipe knows no module. It takes the last one, as `useContainer(app)` does.
          const provided = host
            ? this.providers.choose(candidates, host, `The constraint ${type.name}`)
            : candidates.at(-1);
          return provided && ((request): MaybePromise<T> => this.providers.instanceOf<T>(provided, request));
        },
        find: (ref): ValidatorHandle => {
          let handle = found.get(ref);
          if (handle === undefined) found.set(ref, (handle = this.find(ref, host)));
          return handle;
        },
      };
      this.sources.set(host, source);
    }
    return source;
  }

  private find(ref: ValidatorRef, host: HostModule | undefined): ValidatorHandle {
    const title = typeof ref === 'string' ? ref : ref.name;
    const provided = this.providers.choose(this.candidatesFor(ref), host, `The validator ${title}`);
    if (provided !== undefined) return this.handleFor(provided, title);

    const registered = this.registered.get(
      typeof ref === 'string' ? ref : (validatorInfoOf(ref)?.name ?? ''),
    );
    if (registered !== undefined) return registered;
    throw new RulesConfigError(
      typeof ref === 'string'
        ? `there is no validator named "${ref}". Provide a @RuleValidator of that name in a module, or register one. ` +
            `There are: ${this.list().join(', ') || 'none'}.`
        : `the validator ${title} is not provided. Add it to the "providers" of a module.`,
    );
  }

  private candidatesFor(ref: ValidatorRef): Provided[] {
    const all = this.providers.all();
    if (typeof ref === 'string') return all.filter((each) => infoOf(each)?.name === ref);
    const byToken = all.filter(({ wrapper }) => wrapper.token === ref);
    return byToken.length > 0 ? byToken : all.filter(({ wrapper }) => wrapper.metatype === ref);
  }

  private handleFor(provided: Provided, title: string): ValidatorHandle {
    const { wrapper } = provided;
    let handle = this.handles.get(wrapper);
    if (handle === undefined) {
      const isSingleton = this.providers.isSingleton(provided);
      if (isSingleton && !isValidator(wrapper.instance)) {
        throw new RulesConfigError(`the validator ${title} needs a validate or validateBatch method.`);
      }
      const { name = title, message } = infoOf(provided) ?? {};
      const builtIn = wrapper.instance as Pick<ValidatorHandle, 'verifyUse'> | undefined;
      handle = {
        name,
        message,
        verifyUse: isSingleton ? builtIn?.verifyUse?.bind(builtIn) : undefined,
        instanceFor: (request) => this.providers.instanceOf(provided, request),
      };
      this.handles.set(wrapper, handle);
    }
    return handle;
  }
}

/** The token comes first, so that a validator overridden in a test keeps its name and message. */
function infoOf({ wrapper }: Provided): ValidatorInfo | undefined {
  if (wrapper.isAlias) return undefined;
  const instance = wrapper.instance as object | null | undefined;
  const builtBy: unknown =
    typeof instance === 'object' && instance && Object.getPrototypeOf(instance)?.constructor;
  return validatorInfoOf(wrapper.token) ?? validatorInfoOf(wrapper.metatype) ?? validatorInfoOf(builtBy);
}
