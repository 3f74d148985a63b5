import type { HttpException } from '@nestjs/common';
import type { Class, MaybePromise } from '../../rule/kinds.js';
import type { ViolationSource } from '../../rule/violation.js';
import type { ParameterFacts } from '../handlers/parameter.js';
import type { RouteArgs } from '../handlers/route-metadata.js';
import type { Provided } from '../provider-directory.js';
import type { Method } from '../wrap-method.js';

/** A request, and the kind of transport that brought it. */
export interface Incoming {
  readonly transport: string;
  readonly request: unknown;
  /** What Nest injects as `REQUEST`, where that is something else. */
  readonly scope?: unknown;
}

/** A handler's call as the transport makes it, before Nest picks the parameters. */
export interface TransportCall {
  readonly args: readonly unknown[];
  readonly handler: object;
}

/** Runs `next` on behalf of a call, and words its refusals for the transport. */
export type Enter = (call: TransportCall, next: () => Promise<unknown>) => Promise<unknown>;

/**
 * All that differs between Nest's transports. Their packages are optional, so metadata keys are spelt out, and a
 * package is imported only to answer one of its own calls.
 */
export interface Transport {
  /** As `ExecutionContext.getType()` has it. */
  readonly name: string;
  /** Where in a module Nest looks for handlers. */
  readonly hosts: 'controllers' | 'providers';
  /** By the number that Nest gives a parameter's decorator. Any other is `custom`. */
  readonly sources: Readonly<Record<string, ViolationSource>>;
  /** The input of a handler with no decorated parameter. */
  readonly defaultArgs?: RouteArgs;
  /** Nest reads a handler's metadata from the instance's property, not from the class's method. */
  readonly readsInstance?: boolean;
  handles(method: Method, type: object): boolean;
  incomingOf(call: TransportCall): Incoming;
  /** The error that brings a refusal's answer to the client. Left out where the refusal does that itself. */
  errorFor?(refusal: HttpException, call: TransportCall): MaybePromise<unknown>;
  /** Adds what the transport's own schema says of a parameter. */
  refine?(facts: ParameterFacts, type: Class, method: string): ParameterFacts;
  /** Throws for mistakes that only the transport's own schema shows. */
  verify?(type: Class, method: string): void;
  /** Whether Nest may call this handler without its guards and interceptors. */
  skipsEnhancers?(method: Method): boolean;
  /** Prepares a class for one of its handlers. It may be called again for the same. */
  prepare?(type: Class, method: Method, enter: Enter): void;
  /** Prepares a class that is built for each request, once that is known. */
  prepareScoped?(provided: Provided): void;
}
