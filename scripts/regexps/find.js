import ts from 'typescript';

/**
 * The regular expressions of a TypeScript file, each with its `line`, its `exemption` if it has one, and its `source`
 * and `flags` unless only a run can tell them.
 */
export function regexpsIn(name, text) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const lines = text.split('\n');
  const found = [];

  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node) || isConstruction(node)) {
      const lineOf = (each) => file.getLineAndCharacterOfPosition(each.getStart()).line;
      const line = lineOf(node);
      // Prettier moves a long expression below its name.
      const above = lines[(ts.isVariableDeclaration(node.parent) ? lineOf(node.parent) : line) - 1] ?? '';
      const exemption = /\/\/ regexp-exempt: (\S.*)/.exec(above)?.[1];
      const [, key, example] = /\/\/ regexp-example: (\w+) = (.+)/.exec(above) ?? [];
      found.push({ line: line + 1, exemption, ...patternOf(node, new Map([[key, example]])) });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function isConstruction(node) {
  return (
    (ts.isNewExpression(node) || ts.isCallExpression(node)) &&
    ['RegExp', 'globalThis.RegExp'].includes(node.expression.getText())
  );
}

function patternOf(node, examples) {
  if (ts.isRegularExpressionLiteral(node)) {
    const end = node.text.lastIndexOf('/');
    return { source: node.text.slice(1, end), flags: node.text.slice(end + 1) };
  }
  const [source, flags = ''] = (node.arguments ?? []).map((argument) => textOf(argument, examples) ?? null);
  return source === null || flags === null ? {} : { source, flags };
}

/** Follows literals, templates and constants. */
function textOf(node, examples) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isIdentifier(node)) {
    const initializer = constantFor(node);
    return examples.get(node.text) ?? (initializer && textOf(initializer, examples));
  }
  if (!ts.isTemplateExpression(node)) return undefined;
  const parts = node.templateSpans.flatMap((span) => [textOf(span.expression, examples), span.literal.text]);
  return parts.includes(undefined) ? undefined : node.head.text + parts.join('');
}

function constantFor(identifier) {
  const isNamed = ({ name }) => name.getText() === identifier.text;
  for (let scope = identifier.parent; scope !== undefined; scope = scope.parent) {
    if (scope.parameters?.some(isNamed)) return undefined;
    const declaration = scope.statements
      ?.filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .find(isNamed);
    if (declaration)
      return declaration.parent.flags & ts.NodeFlags.Const ? declaration.initializer : undefined;
  }
  return undefined;
}
