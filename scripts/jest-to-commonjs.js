import ts from 'typescript';

/** A jest transformer for .cts files, and for dependencies that ship only as ES modules but are required. */
export default {
  process(source, fileName) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    return { code: ts.transpileModule(source, { fileName, compilerOptions }).outputText };
  },
};
