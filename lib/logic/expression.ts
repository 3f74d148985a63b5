import { RulesConfigError } from '../rule/errors.js';

export type Expression =
  | { readonly kind: 'id'; readonly id: string }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] };

interface Token {
  readonly text: string;
  /** From 1. */
  readonly column: number;
}

const TOKEN = /&&|\|\||[^\s()!&|]+|\S/g;
const NOT_AN_ID = /^[()!&|]/;
const MAX_NESTING = 100;

/** Parses ids joined by `!`, `&&`, `||` (in that precedence) and parentheses. */
export function parseExpression(text: string, ids: readonly string[]): Expression {
  return new Parser(text, ids).parse();
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly ids: readonly string[],
  ) {
    this.tokens = Array.from(text.matchAll(TOKEN), (match) => ({ text: match[0], column: match.index + 1 }));
  }

  parse(): Expression {
    const expression = this.either(0);
    if (this.position < this.tokens.length) throw this.expected('&& or ||');
    return expression;
  }

  private either(depth: number): Expression {
    return this.chain('or', '||', () => this.chain('and', '&&', () => this.operand(depth)));
  }

  private chain(kind: 'and' | 'or', operator: string, next: () => Expression): Expression {
    const operands = [next()];
    while (this.accept(operator)) operands.push(next());
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private operand(depth: number): Expression {
    if (depth > MAX_NESTING) throw this.mistake(`more than ${MAX_NESTING} levels of nesting`);
    if (this.accept('!')) return { kind: 'not', operand: this.operand(depth + 1) };
    if (this.accept('(')) {
      const inner = this.either(depth + 1);
      if (!this.accept(')')) throw this.expected('")"');
      return inner;
    }
    const id = this.tokens[this.position]?.text;
    if (id === undefined || NOT_AN_ID.test(id)) throw this.expected('an id');
    if (!this.ids.includes(id))
      throw this.mistake(`unknown id "${id}"`, ` The ids are: ${this.ids.join(', ')}.`);
    this.position++;
    return { kind: 'id', id };
  }

  private accept(text: string): boolean {
    if (this.tokens[this.position]?.text !== text) return false;
    this.position++;
    return true;
  }

  private expected(what: string): RulesConfigError {
    const found = this.tokens[this.position]?.text;
    return this.mistake(`expected ${what} but found ${found === undefined ? 'the end' : `"${found}"`}`);
  }

  private mistake(what: string, hint = ''): RulesConfigError {
    const column = this.tokens[this.position]?.column ?? this.text.length + 1;
    return new RulesConfigError(`${what} at column ${column} of "${this.text}".${hint}`);
  }
}
