import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { Logger } from '@nestjs/common';
import { usage } from '../rule/usage.js';

const REQUEST = 'http.server.request.start';

/** Without the module, Nest calls nothing of ours. So the process's first request is the only chance to say so. */
export function warnIfModuleIsForgotten(): void {
  // Under a test runner, the subscription would keep each test file's modules in memory.
  if (process.env.NODE_ENV === 'test') return;
  const look = (): void => {
    // Not at once: Node may be going through the channel's subscribers.
    queueMicrotask(() => unsubscribe(REQUEST, look));
    if (usage.hasDeclarations && !usage.hasEngine) {
      new Logger('RulesModule').warn(
        "Classes have rules, but nothing checks requests. Add RulesModule.forRoot() to the root module's imports.",
      );
    }
  };
  subscribe(REQUEST, look);
}
