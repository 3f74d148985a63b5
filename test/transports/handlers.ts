import { type PipeTransform, UsePipes } from '@nestjs/common';
import {
  ClientName,
  InterfaceSwitch,
  Positive,
  RequireClient,
  Size,
  UseRules,
  Validated,
  type Violation,
  Violations,
} from 'nestjs-rules';
import { Accounts, Claim, describeValue, Legacy, SignUp, Stamped, upperCaseName, Visit } from './fixtures.js';

/** A transport's own decorators. */
export interface Decorators {
  Host(): ClassDecorator;
  On(name: string): MethodDecorator;
  Input(...pipes: PipeTransform[]): ParameterDecorator;
  Part(name: string): ParameterDecorator;
}

/** The handlers that the shared cases call. */
export function handlersFor({ Host, On, Input, Part }: Decorators) {
  @Host()
  class Handlers {
    constructor(private readonly accounts: Accounts) {}

    @On('signUp') signUp(@Input() input: SignUp) {
      return describeValue(input);
    }

    @On('count') count(@Part('count') @UseRules(Positive()) count: number) {
      return String(count);
    }

    @On('form') form(@Input() input: SignUp, @Violations() violations: Violation[]) {
      return violations.map(({ code }) => code).join() || 'none';
    }

    @On('methodPipe') @UsePipes(upperCaseName) methodPipe(@Input() input: SignUp) {
      return describeValue(input);
    }

    @On('ownPipe') ownPipe(@Input(upperCaseName) input: SignUp) {
      return describeValue(input);
    }

    @On('claim') claim(@Input() input: Claim) {
      return input.user;
    }

    @On('asserting') async asserting(@Input() input: object) {
      return describeValue(await this.accounts.assert(input));
    }

    @On('delegating') async delegating(@Input() input: object) {
      return describeValue(await this.accounts.open(input as SignUp));
    }

    @On('validated') @Validated({ returns: Size({ max: 3 }) }) validated(@Input() input: SignUp) {
      return input.name;
    }

    @On('guarded') @InterfaceSwitch('closed') @RequireClient('billing') guarded(@Input() input: SignUp) {
      return input.name;
    }

    @On('whoAmI') @RequireClient() whoAmI(@ClientName() client: string, @Input() _input: object) {
      return client;
    }

    @On('fallback') @InterfaceSwitch('closed', { fallback: 'later' }) fallback(@Input() input: SignUp) {
      return input.name;
    }

    @On('archive') async archive(@Input() _input: object) {
      await this.accounts.archive();
    }

    @On('stamped') @Stamped() stamped(@Input() input: SignUp) {
      return input.name;
    }

    @On('legacy') legacy(@Input() input: Legacy) {
      return describeValue(input);
    }
  }

  @Host()
  class ScopedHandlers {
    constructor(private readonly visit: Visit) {}

    @On('scoped') scoped(@Input() _input: Claim) {
      return `saw ${this.visit.seen}`;
    }
  }

  return [Handlers, ScopedHandlers];
}
