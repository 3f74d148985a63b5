import { Injectable } from '@nestjs/common';
import { type Aspect, type AspectCall, defineAspect } from 'nestjs-rules';

interface Stub {
  /** The environment variable that holds the real service's address. */
  unless: string;
  answer: unknown;
}

@Injectable()
export class StubAspect implements Aspect<Stub> {
  around(call: AspectCall, { unless, answer }: Stub): unknown {
    return process.env[unless] ? call.proceed() : answer;
  }
}

/** Answers in place of an outside service that is not configured. */
export const Stubbed = defineAspect(StubAspect, { needsRequest: false });
