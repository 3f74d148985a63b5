export const DOCUMENTED_ORIGIN = /(?:http:\/\/)?(?:127\.0\.0\.1|localhost):3000/;

/**
 * Reads the examples of a Markdown file. An example is a line `$ curl ...` in a code block, continued with
 * backslashes; its answer is what follows, up to the next `$` line or the end of the block.
 */
export function curlExamples(file, markdown) {
  const examples = [];
  let current;
  markdown.split(/\r?\n/).forEach((text, index) => {
    if (current?.command.endsWith('\\')) {
      current.command += `\n${text}`;
    } else if (text.startsWith('$ curl ')) {
      current = { line: index + 1, command: text.slice(2), answer: '' };
      examples.push(current);
    } else if (/^[\s$]*curl /.test(text)) {
      throw new Error(
        `${file}:${index + 1}: start the line with "$ curl" and show its answer, so that it is checked`,
      );
    } else if (text.startsWith('```') || text.startsWith('$ ')) {
      current = undefined;
    } else if (current) {
      current.answer += `${text}\n`;
    }
  });

  if (examples.length === 0) throw new Error(`${file} has no curl example`);
  const stray = examples.find(({ command }) => !DOCUMENTED_ORIGIN.test(command));
  if (stray) throw new Error(`${file}:${stray.line}: an example must call the sample at 127.0.0.1:3000`);
  return examples;
}
