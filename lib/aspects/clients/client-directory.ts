import { Inject, Injectable, Logger, type OnModuleInit, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { type Provided, ProviderDirectory } from '../../nest/provider-directory.js';
import { RULES_OPTIONS } from '../../nest/rules.options.js';
import { messageOf, RulesConfigError } from '../../rule/errors.js';
import { type Class, isThenable, type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { ClientOptions, ClientRecord, ClientSource } from './client-options.js';
import { ConfiguredClients } from './configured-clients.js';
import { DECOY_HASH, isSecretHash } from './secret-hash.js';

type Token = Class<ClientSource> | string | symbol;

const DEFAULT_MAX_HASHES = 2;

/** Finds a client's hashes in whatever the option `clients` names. */
@Injectable()
export class ClientDirectory implements OnModuleInit {
  private readonly logger = new Logger('RequireClient');
  private readonly reported = new Set<string>();
  private readonly token: Token | undefined;
  private source: MaybePromise<ClientSource> | undefined;
  private provided: Provided | undefined;

  constructor(
    @Inject(RULES_OPTIONS) { clients = {} }: ClientOptions,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
  ) {
    if (typeof clients === 'function' || typeof clients === 'string' || typeof clients === 'symbol')
      this.token = clients;
    else if (typeof clients?.secretHashesOf === 'function') this.source = clients as ClientSource;
    else this.source = new ConfiguredClients(clients as ClientRecord);
  }

  get isEmpty(): boolean {
    return this.source instanceof ConfiguredClients && this.source.isEmpty;
  }

  async onModuleInit(): Promise<void> {
    const provided = this.findProvider();
    if (provided === undefined || !this.providers.isPerRequest(provided))
      checkSource(await this.sourceFor(undefined));
  }

  /** As many hashes for every name, known or not: decoys fill the list, so that all refusals take the same work. */
  hashesToTry(name: string, request: unknown): MaybePromise<string[]> {
    return whenReady(this.sourceFor(request), (source) => {
      const count = checkSource(source);
      const found = source.secretHashesOf(name);
      return isThenable(found)
        ? Promise.resolve(found).then((hashes) => this.padded(name, hashes, count))
        : this.padded(name, found, count);
    });
  }

  // A bad row is logged and passed over: a 500 would tell the caller that the client exists.
  private padded(name: string, found: unknown, count: number): string[] {
    const given: unknown[] = [found ?? []].flat();
    const hashes = given.filter(isSecretHash);
    if (hashes.length < given.length) this.report(name, 'has a hash that hashSecret did not make');
    if (hashes.length > count) this.report(name, `has more hashes than maxHashes, which is ${count}`);
    return Array.from({ length: count }, (_, index) => hashes[index] ?? DECOY_HASH);
  }

  private report(name: string, fault: string): void {
    const message = `The client ${JSON.stringify(name)} ${fault}. Those are ignored.`;
    // Callers choose the names, and a source may answer to any spelling of one.
    if (this.reported.has(message) || this.reported.size >= 100) return;
    this.reported.add(message);
    this.logger.error(message);
  }

  private sourceFor(request: unknown): MaybePromise<ClientSource> {
    const provided = this.findProvider();
    return provided ? this.providers.instanceOf(provided, request) : (this.source ??= this.build());
  }

  private findProvider(): Provided | undefined {
    if (this.source !== undefined) return undefined;
    return (this.provided ??= this.providers.withToken(this.token, undefined, 'The source of clients'));
  }

  private async build(): Promise<ClientSource> {
    // A text is not shown: it may be a list of hashes or secrets that was meant to be parsed.
    if (typeof this.token !== 'function')
      throw new RulesConfigError('The token in the option "clients" is provided by no module.');
    try {
      return (this.source = await this.moduleRef.create(this.token as Type<ClientSource>));
    } catch (error) {
      throw new RulesConfigError(
        `clients: ${this.token.name} could not be built. Add it to the "providers" of a module that has its dependencies. ${messageOf(error)}`,
      );
    }
  }
}

/** Gives the number of hashes that a refusal tries. */
function checkSource(source: ClientSource): number {
  if (typeof source?.secretHashesOf !== 'function')
    throw new RulesConfigError('The provider in the option "clients" needs a secretHashesOf method.');
  const { maxHashes = DEFAULT_MAX_HASHES } = source;
  if (Number.isInteger(maxHashes) && maxHashes >= 1) return maxHashes;
  throw new RulesConfigError("A ClientSource's maxHashes is a whole number of at least 1.");
}
