import { type Fields, isFields } from '../../rule/kinds.js';

/** What the contexts of Nest's transporters offer. Only since Nest 12 do they share `getMetadata`. */
interface MessageContext {
  getMetadata?(): unknown;
  /** RabbitMQ and Kafka. */
  getMessage?(): { properties?: { headers?: unknown }; headers?: unknown } | undefined;
  /** NATS. */
  getHeaders?(): Iterable<[string, string[]]> | undefined;
  /** MQTT. */
  getPacket?(): { properties?: { userProperties?: unknown } } | undefined;
  /** gRPC, whose context is the call's metadata. */
  getMap?(): unknown;
  toJSON?(): unknown;
  /** TCP. */
  getSocketRef?(): { socket?: { remoteAddress?: string } } | undefined;
}

/** A microservice's request: Nest's `RequestContext`, with the `headers` and `ip` that an HTTP request has. */
export class RpcMessage {
  private lowerCased: Fields | undefined;

  constructor(
    readonly pattern: unknown,
    readonly data: unknown,
    readonly context: unknown,
  ) {}

  /** By lower-case name. */
  get headers(): Fields {
    return (this.lowerCased ??= normalize(headersIn(this.context) ?? (this.data as Fields | null)?.headers));
  }

  get ip(): string | undefined {
    return (this.context as MessageContext | undefined)?.getSocketRef?.()?.socket?.remoteAddress;
  }

  getPattern(): unknown {
    return this.pattern;
  }

  getData(): unknown {
    return this.data;
  }

  getContext(): unknown {
    return this.context;
  }
}

export function isGrpc(context: unknown): boolean {
  return typeof (context as MessageContext | undefined)?.getMap === 'function';
}

function headersIn(given: unknown): unknown {
  const context = (given ?? {}) as MessageContext;
  if (isGrpc(context)) return context.toJSON?.();
  const message = context.getMessage?.();
  const listed = context.getHeaders?.();
  return (
    context.getMetadata?.() ??
    message?.properties?.headers ??
    message?.headers ??
    context.getPacket?.()?.properties?.userProperties ??
    (listed && Object.fromEntries(listed))
  );
}

function normalize(headers: unknown): Fields {
  const entries = Object.entries(isFields(headers) ? headers : {});
  // Of several values none is chosen, since a proxy may have looked at another.
  const single = (value: unknown): unknown => (Array.isArray(value) && value.length === 1 ? value[0] : value);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), single(value)]));
}
