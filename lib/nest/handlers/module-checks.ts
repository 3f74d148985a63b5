import type { ModuleRef } from '@nestjs/core';
import type { MaybePromise } from '../../rule/kinds.js';
import type { PipeMode } from '../pipe-mode.js';
import type { Incoming } from '../transports/definition.js';
import type { Method } from '../wrap-method.js';
import type { Handler } from './handler.js';
import type { Parameter } from './parameter.js';

/** One application's checks for one handler. */
export interface HandlerChecks {
  /** Calls the method with the bound arguments, or throws. */
  invoke(target: unknown, method: Method, args: unknown[], incoming: Incoming): unknown;
  checkBeforePipes(parameter: Parameter, value: unknown, incoming: Incoming): MaybePromise<unknown>;
}

/** One application's checks for the handlers of one module. */
export interface ModuleChecks {
  readonly handlers: ReadonlyMap<Handler, HandlerChecks>;
  /** The compatible pipe, if the application's global pipe leaves this type to it. */
  globalPipeFor(type: unknown): PipeMode | undefined;
}

/** Hooks are shared by all applications in a process. Their enhancers find the right one's checks here. */
export const checksByModule = new WeakMap<ModuleRef, ModuleChecks>();
