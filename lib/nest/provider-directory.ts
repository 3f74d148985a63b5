import { Inject, Injectable } from '@nestjs/common';
import { type ContextId, ContextIdFactory, ModuleRef, ModulesContainer } from '@nestjs/core';
import { RulesConfigError } from '../rule/errors.js';
import { type Class, isFields, type MaybePromise } from '../rule/kinds.js';
import { scopeOf } from './current-request.js';

export type HostModule = ModulesContainer extends Map<string, infer Module> ? Module : never;

export type Wrapper = HostModule['providers'] extends Map<unknown, infer Provider> ? Provider : never;

/** A provider and the module that declares it. */
export interface Provided {
  readonly wrapper: Wrapper;
  readonly module: HostModule;
}

// Where Fastify's request and GraphQL's context keep the request that a middleware has seen.
const REQUEST_HOLDERS = ['raw', 'req'];

/** Finds providers in all modules, exported or not, and gets their instances in any scope. */
@Injectable()
export class ProviderDirectory {
  private readonly contextIds = new WeakMap<object, ContextId>();
  private readonly transients = new WeakMap<Wrapper, unknown>();

  constructor(@Inject(ModulesContainer) private readonly modules: ModulesContainer) {}

  all(): Provided[] {
    return [...this.modules.values()].flatMap((module) =>
      [...module.providers.values()].map((wrapper) => ({ wrapper, module })),
    );
  }

  withControllers(): Provided[] {
    const controllers = [...this.modules.values()].flatMap((module) =>
      [...module.controllers.values()].map((wrapper) => ({ wrapper, module })),
    );
    return [...controllers, ...this.all()];
  }

  withToken(token: unknown, host: HostModule | undefined, title: string): Provided | undefined {
    return this.choose(
      this.all().filter(({ wrapper }) => wrapper.token === token),
      host,
      title,
    );
  }

  /** Of several, the one that `host` would inject: its own, else one that it imports. */
  choose(candidates: readonly Provided[], host: HostModule | undefined, title: string): Provided | undefined {
    const own = candidates.filter(({ module }) => module === host);
    const imported = candidates.filter((candidate) =>
      [...(host?.imports ?? [])].some((from) => offers(from, candidate)),
    );
    const nearest = [own, imported, candidates].find((list) => list.length > 0) ?? [];
    if (nearest.length <= 1) return nearest[0];
    const names = nearest.map(({ module }) => module.metatype.name).join(' and ');
    throw new RulesConfigError(
      `${title} is provided by ${names}, and it cannot be told which is meant ` +
        `${host ? `in ${host.metatype.name}` : 'outside a handler'}. Provide it once, and export it.`,
    );
  }

  isPerRequest({ wrapper }: Provided): boolean {
    return !wrapper.isDependencyTreeStatic();
  }

  isSingleton(provided: Provided): boolean {
    return !this.isPerRequest(provided) && !provided.wrapper.isTransient;
  }

  instanceOf<T>(provided: Provided, request: unknown): MaybePromise<T> {
    const { wrapper, module } = provided;
    const isPerRequest = this.isPerRequest(provided);
    if (!isPerRequest && !wrapper.isTransient) return wrapper.instance as T;
    if (this.transients.has(wrapper)) return this.transients.get(wrapper) as T;

    const moduleRef = moduleRefOf(module);
    const contextId = isPerRequest ? this.contextIdOf(request, moduleRef, wrapper) : undefined;
    return moduleRef.resolve<T>(wrapper.token, contextId, { strict: true }).then((instance) => {
      if (!isPerRequest) this.transients.set(wrapper, instance);
      return instance;
    });
  }

  /** The id that Nest gave the request if its controller is request-scoped, so that both share their instances. */
  private contextIdOf(request: unknown, moduleRef: ModuleRef, wrapper: Wrapper): ContextId {
    if (typeof request !== 'object' || request === null) {
      throw new RulesConfigError(
        `${String(wrapper.name)} is request-scoped, but there is no request here. ` +
          'Pass one in the option "request", or set trackRequests in RulesModule.forRoot().',
      );
    }
    const scope = scopeOf(request);
    let contextId = this.contextIds.get(scope);
    if (contextId === undefined) {
      contextId = ContextIdFactory.getByRequest(scope, REQUEST_HOLDERS);
      const isKnownToNest = contextId === ContextIdFactory.getByRequest(scope, REQUEST_HOLDERS);
      const isDurable = contextId.payload !== undefined && wrapper.isDependencyTreeDurable();
      if (!isKnownToNest)
        moduleRef.registerRequestByContextId(isDurable ? contextId.payload : scope, contextId);
      this.contextIds.set(scope, contextId);
    }
    return contextId;
  }
}

/** A factory's class is known only from its token, until it has run. */
export function classOf({ metatype, inject, token }: Wrapper): Class | undefined {
  const type: unknown = metatype && !inject ? metatype : token;
  return typeof type === 'function' && isFields(type.prototype) ? (type as Class) : undefined;
}

export function moduleRefOf(module: HostModule): ModuleRef {
  return module.getProviderByKey<ModuleRef>(ModuleRef).instance;
}

function offers(from: HostModule, candidate: Provided, seen = new Set<HostModule>()): boolean {
  if (seen.has(from)) return false;
  seen.add(from);
  const { token } = candidate.wrapper;
  if (from === candidate.module) return from.exports.has(token);
  return [...from.imports].some(
    (inner) => from.exports.has(inner.metatype) && offers(inner, candidate, seen),
  );
}
