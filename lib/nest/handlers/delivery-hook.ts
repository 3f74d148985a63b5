/**
 * How checks get into a resolver, message handler or gateway. There every parameter goes through the application's
 * pipes, so none can be hidden. Instead the innermost interceptor opens a delivery in AsyncLocalStorage, a pipe of the
 * handler's module leaves that application's checks in it, and the wrapped method runs them. All three stand on the
 * method, so they do not depend on Nest applying global enhancers.
 */
import {
  type ArgumentMetadata,
  type CallHandler,
  type CanActivate,
  type ExecutionContext,
  Inject,
  Injectable,
  type NestInterceptor,
  type PipeTransform,
} from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Observable } from 'rxjs';
import { RulesConfigError } from '../../rule/errors.js';
import type { Fields } from '../../rule/kinds.js';
import { withRequest } from '../current-request.js';
import { addEnhancer, enhancersOf } from '../enhancers.js';
import { transformForDelivery } from '../pipe-mode.js';
import type { Provided } from '../provider-directory.js';
import { incomingOf } from '../transport.js';
import type { Enter, Transport } from '../transports/definition.js';
import { toTransportError, translatingErrors } from '../transports/translate.js';
import { type Method, replaceMethod, standIn } from '../wrap-method.js';
import { Delivery, openDelivery } from './delivery.js';
import { hasEarlyChecks, withEarlyPipes } from './early-pipe.js';
import { type Handler, hasChecks } from './handler.js';
import { checksByModule } from './module-checks.js';
import { ROUTE_ARGS } from './route-metadata.js';

const entrance: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return new Observable((subscriber) =>
      withRequest(new Delivery(incomingOf(context)), () => next.handle().subscribe(subscriber)),
    ).pipe(translatingErrors(context));
  },
};

/** The entrance of a handler for which Nest runs no interceptors. */
function sideEntrance(transport: Transport): Enter {
  return (call, next) =>
    withRequest(new Delivery(transport.incomingOf(call)), next).catch(async (error: unknown) => {
      throw await toTransportError(error, transport.name, call);
    });
}

@Injectable()
export class DeliveryPipe implements PipeTransform {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const delivery = openDelivery();
    if (delivery === undefined)
      throw new RulesConfigError('A handler was called without its interceptors, so it cannot be checked.');
    delivery.checks = checksByModule.get(this.moduleRef);
    const missed = delivery.sawGlobalPipes ? undefined : delivery.checks?.globalPipeFor(metadata.metatype);
    return missed === undefined ? value : transformForDelivery(missed, value, metadata);
  }
}

/** For a class that is built for each request, whose handlers cannot be looked at beforehand. */
const replacedHandlerGuard: CanActivate = {
  canActivate(context: ExecutionContext): boolean {
    const handler = context.getHandler();
    if (context.getType() !== 'http') requireEntrance(handler, context.getClass().name, handler.name);
    return true;
  },
};

/** A handler with nothing to check is hooked too: the services below it need its request, and may refuse. */
export function hookDelivery(handler: Handler): void {
  const { type, method, transports, takesInput } = handler;
  if (hasEarlyChecks(handler)) Reflect.defineMetadata(ROUTE_ARGS, withEarlyPipes(handler), type, method);
  const wrapper = replaceMethod(type.prototype as object, method, (inner) => checking(inner, handler));
  addEnhancer('interceptor', wrapper, entrance, 'last');
  if (takesInput || hasChecks(handler)) addEnhancer('pipe', wrapper, DeliveryPipe, 'first');
  for (const transport of transports) transport.prepare?.(type, wrapper, sideEntrance(transport));
}

/** Does what has to wait until a class's scope is known and its instance built. */
export function connectDeliveries(provided: Provided, handlers: readonly Handler[]): void {
  const { wrapper } = provided;
  const checked = handlers.filter((handler) => handler.takesInput || hasChecks(handler));
  if (wrapper.isDependencyTreeStatic()) {
    for (const { type, method, transports } of checked) {
      if (transports.some(({ readsInstance }) => readsInstance))
        requireEntrance((wrapper.instance as Fields)[method] as Method, type.name, method);
    }
    return;
  }
  for (const transport of new Set(handlers.flatMap(({ transports }) => transports)))
    transport.prepareScoped?.(provided);
  if (checked.length > 0) addEnhancer('guard', checked[0].type, replacedHandlerGuard, 'first');
}

function requireEntrance(handler: object, className: string, method: string): void {
  if (enhancersOf('interceptor', handler).includes(entrance)) return;
  throw new RulesConfigError(
    `${className} replaces its handler ${method} on the instance, as with bind, so Nest would skip the handler's ` +
      'checks, guards and pipes. Leave the method as it is.',
  );
}

function checking(method: Method, handler: Handler): Method {
  return standIn(method, function (this: unknown, ...args: unknown[]): unknown {
    const delivery = openDelivery();
    if (delivery === undefined) return method.apply(this, args);
    delivery.isOpen = false;
    const checks = delivery.checks?.handlers.get(handler);
    if (checks !== undefined) return checks.invoke(this, method, args, delivery);
    if (handler.parameters.length === 0) return method.apply(this, args);
    throw new RulesConfigError(
      `${handler.type.name}.${handler.method} cannot be checked, as Nest does not tell its module. Provide the class under its own name.`,
    );
  });
}
