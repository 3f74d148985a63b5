export type SchemaName = 'user' | 'order';

export interface Contender<Outcome = unknown> {
  name: string;
  /** The timed call for each schema. It gives the library's own result, and does not throw. */
  checks: Record<SchemaName, (body: object) => Outcome | Promise<Outcome>>;
  countFaults(outcome: Outcome): number;
}
