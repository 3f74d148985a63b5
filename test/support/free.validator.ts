import { RuleValidator } from 'nestjs-rules';
import { yieldTurns } from './scheduling.js';

/** An async validator that refuses text starting with "taken", and records what each query asked. */
@RuleValidator({ name: 'free', message: '{label} is taken' })
export class Free {
  private queries: string[][] = [];

  async validateBatch(values: string[]): Promise<boolean[]> {
    this.queries.push([...values]);
    await yieldTurns();
    return values.map((value) => !value.startsWith('taken'));
  }

  /** The queries since the last call. */
  drain(): string[][] {
    return this.queries.splice(0);
  }
}
