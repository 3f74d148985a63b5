import type { Transport } from './definition.js';

export const http: Transport = {
  name: 'http',
  hosts: 'controllers',
  sources: { 3: 'body', 4: 'query', 5: 'param', 6: 'header' },
  handles: (method) => Reflect.hasMetadata('path', method) && Reflect.hasMetadata('method', method),
  incomingOf: ({ args }) => ({ transport: 'http', request: args[0] }),
};
