import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build, type BuildOptions } from 'esbuild';
import ts from 'typescript';

const root = fileURLToPath(new URL('../../', import.meta.url));

export interface Bundle {
  code: string;
  /** The files that contribute to it. */
  files: string[];
  externals: string[];
}

/** Bundles a script for a browser. TypeScript goes first, since esbuild emits no decorator metadata. */
export async function bundle(script: string, options: BuildOptions = {}): Promise<Bundle> {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const { outputFiles, metafile } = await build({
    platform: 'browser',
    ...options,
    stdin: { contents: ts.transpileModule(script, { compilerOptions }).outputText, resolveDir: root },
    alias: { 'nestjs-rules/core': './lib/core/index.ts' },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  return {
    code: outputFiles[0].text,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    externals: imports.map(({ path }) => path),
  };
}

/** What the script hands to `report`, in a realm that has nothing but the language and `globals`. */
export function runBare({ code }: Bundle, globals: object = {}, prelude = ''): Promise<unknown> {
  return new Promise((resolve) => {
    const report = (value: unknown) => resolve(JSON.parse(JSON.stringify(value)));
    runInNewContext(prelude + code, { ...globals, report });
  });
}
