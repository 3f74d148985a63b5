import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { incomingOf } from '../../nest/transport.js';
import type { AspectCall } from '../aspect.js';

const INDEXES = 'nestjs-rules:client-name';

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
  return (prototype, method, index) => {
    const others =
      (Reflect.getOwnMetadata(INDEXES, prototype, method as string) as number[] | undefined) ?? [];
    Reflect.defineMetadata(INDEXES, [...others, index], prototype, method as string);
    injectName()(prototype, method, index);
  };
}

/** A field resolver's client is checked only after Nest has read its parameters. */
export function fillInClientName({ args, site }: AspectCall, name: string): void {
  if (args.length === 0 || !site.isHandler) return;
  const indexes = Reflect.getOwnMetadata(INDEXES, site.origin.holder, site.method) as number[] | undefined;
  for (const index of indexes ?? []) args[index] = name;
}
