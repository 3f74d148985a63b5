export type SchemaName = 'user' | 'order' | 'trip';

export interface Contender<Outcome = unknown> {
  name: string;
  /** The timed call for each schema that it states. It gives the library's own result, and does not throw. */
  checks: Partial<Record<SchemaName, (body: object) => Outcome | Promise<Outcome>>>;
  countFaults(outcome: Outcome): number;
}
