import { currentRequest } from '../current-request.js';
import type { Incoming } from '../transports/definition.js';
import type { ModuleChecks } from './module-checks.js';

/** One call of a resolver, message handler or gateway, on its way through the pipes to the method. */
export class Delivery implements Incoming {
  readonly transport: string;
  readonly request: unknown;
  readonly scope: unknown;
  /** The method has not been reached. After that, a call of a handler comes from code. */
  isOpen = true;
  /** Nest leaves them out for a hybrid application's messages, and in Nest 11 for gateways. */
  sawGlobalPipes = false;
  checks: ModuleChecks | undefined = undefined;

  constructor({ transport, request, scope }: Incoming) {
    this.transport = transport;
    this.request = request;
    this.scope = scope;
  }
}

export function openDelivery(): Delivery | undefined {
  const incoming = currentRequest();
  return incoming instanceof Delivery && incoming.isOpen ? incoming : undefined;
}

export function missedGlobalPipes(incoming: Incoming): boolean {
  return incoming instanceof Delivery && !incoming.sawGlobalPipes;
}
