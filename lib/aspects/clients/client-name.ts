import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { incomingOf } from '../../nest/transport.js';

/** By request, which belongs to one application. Not a property of it, which a message's sender could set. */
export const authenticated = new WeakMap<object, string>();

/** The name of the client that `@RequireClient` has authenticated for this request, if any. */
export function clientNameOf(request: unknown): string | undefined {
  return authenticated.get(request as object);
}

const injectName = createParamDecorator((_data: unknown, context: ExecutionContext) =>
  clientNameOf(incomingOf(context).request),
);

/** Gives a handler the name of the client that `@RequireClient` let in. */
export function ClientName(): ParameterDecorator {
  return injectName();
}
