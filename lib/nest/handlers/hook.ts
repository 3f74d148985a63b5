import { type Class, obtain } from '../../rule/kinds.js';
import { isRoute } from '../transports/index.js';
import { hookDelivery } from './delivery-hook.js';
import { type Handler, readHandler } from './handler.js';
import { hookRoute } from './route-hook.js';

const handlers = new WeakMap<Class, Map<string, Handler>>();

/** Reads a handler and hooks it. Each class and method is hooked once, for all applications. */
export function hookHandler(type: Class, method: string): Handler {
  const byMethod = obtain(handlers, type, () => new Map<string, Handler>());
  return obtain(byMethod, method, () => {
    const handler = readHandler(type, method);
    (isRoute(handler.transports) ? hookRoute : hookDelivery)(handler);
    return handler;
  });
}
