export class StoredReport {
  constructor(..._args: unknown[]) {}
  async add(_batch: unknown): Promise<void> {}
  async finish(): Promise<boolean> {
    return false;
  }
  async discard(): Promise<void> {}
}
