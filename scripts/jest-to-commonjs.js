import ts from 'typescript';

/** A jest transformer for dependencies that ship only as ES modules and are loaded with require(). */
export default {
  process(source, fileName) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    return { code: ts.transpileModule(source, { fileName, compilerOptions }).outputText };
  },
};
