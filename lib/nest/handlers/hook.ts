/**
 * How checks get into a handler. A pipe knows neither the request nor which parameter it is given, and an interceptor
 * with AsyncLocalStorage costs every request dearly. So the handler gets one more, hidden parameter: a ticket that
 * holds the request. A pipe that each application puts into the handler's module stamps the ticket, and a wrapper
 * around the method redeems it and checks the other arguments. What is changed on the class holds no application's
 * state, and without a ticket, as in a unit test, the wrapper just calls the method.
 */
import { type ExecutionContext, Inject, Injectable, type PipeTransform } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { RulesConfigError } from '../../rule/errors.js';
import type { Class, Fields, MaybePromise } from '../../rule/kinds.js';
import { currentContext, requestTracker } from '../current-request.js';
import { type HostModule, moduleRefOf } from '../provider-directory.js';
import { type Method, standIn } from '../wrap-method.js';
import { type Handler, readHandler } from './handler.js';
import type { Parameter } from './parameter.js';
import {
  CUSTOM_ARG,
  INTERCEPTORS,
  listMetadata,
  ROUTE_ARGS,
  type RouteArg,
  type RouteArgs,
} from './route-metadata.js';

/** One application's checks for one handler. */
export interface HandlerChecks {
  /** Replaces the arguments with their bound values, or throws. */
  checkArguments(args: unknown[], context: ExecutionContext): MaybePromise<void>;
  checkBeforePipes(parameter: Parameter, value: unknown, context: ExecutionContext): MaybePromise<unknown>;
}

class Ticket {
  checks: HandlerChecks | undefined;

  constructor(
    readonly handler: Handler,
    readonly context: ExecutionContext,
    /** For a parameter that is checked before its own pipes. */
    readonly early?: { parameter: Parameter; value: unknown },
  ) {}
}

/** The application's global pipes see the ticket too. In a function, those that trim or copy objects leave it alone. */
type SealedTicket = () => Ticket;

function seal(ticket: Ticket): SealedTicket {
  return function sealedRulesTicket() {
    return ticket;
  };
}

const SEALED = 'sealedRulesTicket';

const checksByModule = new WeakMap<ModuleRef, ReadonlyMap<Handler, HandlerChecks>>();

/** Stamps tickets with the checks of its module: none, in an application without `RulesModule`. */
@Injectable()
class TicketPipe implements PipeTransform {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  transform(sealed: SealedTicket): unknown {
    const ticket = sealed();
    const checks = (ticket.checks = checksByModule.get(this.moduleRef)?.get(ticket.handler));
    if (ticket.early === undefined) return ticket;
    const { parameter, value } = ticket.early;
    return checks === undefined ? value : checks.checkBeforePipes(parameter, value, ticket.context);
  }
}

/** Makes the tickets of a module's handlers good for these checks. */
export function mountChecks(module: HostModule, checks: ReadonlyMap<Handler, HandlerChecks>): void {
  const moduleRef = moduleRefOf(module);
  checksByModule.set(moduleRef, checks);
  // Nest builds the pipe itself if an earlier application had hooked the class before this one scanned it.
  if (module.injectables.has(TicketPipe)) return;
  module.addInjectable({ provide: TicketPipe, useValue: new TicketPipe(moduleRef) }, 'pipe');
}

const TICKET_KEY = `nestjs-rules${CUSTOM_ARG}`;
const handlers = new WeakMap<object, Map<string, Handler>>();
const asWritten = new WeakMap<RouteArg, RouteArg>();

/** Reads a handler and, if it has anything to check, hooks it. Each class and method is hooked once. */
export function hookHandler(type: Class, method: string, holder: object): Handler {
  const known = handlers.get(type)?.get(method);
  if (known !== undefined) return known;

  const args = routeArgsOf(type, method);
  const handler = readHandler(type, method, args);
  handlers.set(type, (handlers.get(type) ?? new Map<string, Handler>()).set(method, handler));
  if (handler.parameters.length === 0 && handler.violationsAt === undefined) return handler;

  Reflect.defineMetadata(ROUTE_ARGS, withTicket(args, handler), type, method);
  const wrapper = redeeming((holder as Record<string, Method>)[method] as Method, handler);
  if (handler.parameters.some((parameter) => parameter.beforePipes)) {
    Reflect.defineMetadata(INTERCEPTORS, [...listMetadata(INTERCEPTORS, wrapper), requestTracker], wrapper);
  }
  Object.defineProperty(type.prototype, method, { value: wrapper, writable: true, configurable: true });
  return handler;
}

/** For a method that the constructor bound to its instance before the class was hooked. */
export function hookOwnMethod(instance: Fields, method: string, handler: Handler): void {
  const own = Object.getOwnPropertyDescriptor(instance, method)?.value as unknown;
  if (typeof own === 'function') instance[method] = redeeming(own as Method, handler);
}

/** Without what hooking a parent class has added. */
export function routeArgsOf(type: Class, method: string): RouteArgs {
  const args = (Reflect.getMetadata(ROUTE_ARGS, type, method) as RouteArgs | undefined) ?? {};
  const written = Object.entries(args).filter(([key]) => !key.startsWith(TICKET_KEY));
  return Object.fromEntries(written.map(([key, arg]) => [key, asWritten.get(arg) ?? arg]));
}

function withTicket(args: RouteArgs, handler: Handler): RouteArgs {
  const hooked = Object.entries(args).map(([key, arg]): [string, RouteArg] => {
    const parameter = handler.parameters.find(({ index, beforePipes }) => beforePipes && index === arg.index);
    if (parameter === undefined) return [key, arg];
    const issue = (value: unknown): SealedTicket =>
      seal(new Ticket(handler, currentContext() as ExecutionContext, { parameter, value }));
    const early = { ...arg, pipes: [{ transform: issue }, TicketPipe, ...(arg.pipes ?? [])] };
    asWritten.set(early, arg);
    return [key, early];
  });
  const index = handler.spareIndex;
  const factory = (_data: unknown, context: ExecutionContext): SealedTicket =>
    seal(new Ticket(handler, context));
  return {
    ...Object.fromEntries(hooked),
    [`${TICKET_KEY}:${index}`]: { index, factory, pipes: [TicketPipe] },
  };
}

function redeeming(method: Method, handler: Handler): Method {
  return standIn(method, function (this: unknown, ...args: unknown[]): unknown {
    const ticket = args[handler.spareIndex];
    if (!(ticket instanceof Ticket)) {
      if (typeof ticket !== 'function' || ticket.name !== SEALED) return method.apply(this, args);
      throw new RulesConfigError(
        `${handler.title} cannot be checked: its class is in no module known at start-up.`,
      );
    }
    args.pop();
    const checked = ticket.checks?.checkArguments(args, ticket.context);
    return checked instanceof Promise
      ? checked.then(() => method.apply(this, args))
      : method.apply(this, args);
  });
}
