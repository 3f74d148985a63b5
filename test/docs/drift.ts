import ts from 'typescript';

const TS_BLOCK = /^ *```(?:ts|typescript)\b.*\r?\n([^]*?)^ *```/gm;

/** The code of a page's TypeScript blocks. */
export function examplesIn(markdown: string): string[] {
  return [...markdown.matchAll(TS_BLOCK)].map(([, code]) => code);
}

/** The examples' top-level statements that the source does not have, token for token. */
export function statementsMissingFrom(source: string, examples: string[]): string[] {
  const present = new Set(nodesOf(parse(source)).map(spelling));
  return examples
    .flatMap((example) => [...parse(example).statements])
    .map((statement) => (ts.isExpressionStatement(statement) ? statement.expression : statement))
    .filter((node) => !present.has(spelling(node)))
    .map((node) => node.getText());
}

function parse(code: string): ts.SourceFile {
  return ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
}

function nodesOf(node: ts.Node): ts.Node[] {
  return ts.isJSDoc(node) ? [] : [node, ...node.getChildren().flatMap(nodesOf)];
}

// Prettier adds a comma or semicolon before a closing bracket when it wraps, which it does sooner in indented code.
function spelling(node: ts.Node): string {
  return nodesOf(node)
    .filter(ts.isToken)
    .map((token) => token.getText())
    .filter((text, index, all) => !(/^[,;]$/.test(text) && /^[)\]}]$/.test(all[index + 1])))
    .join('\0');
}
