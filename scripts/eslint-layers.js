import { isBuiltin } from 'node:module';
import path from 'node:path';

const lib = path.resolve(import.meta.dirname, '../lib');
const folderOf = (file) => path.relative(lib, file).split(path.sep)[0];

/**
 * Imports in lib/ point down only, and the lower layers stay free of Nest and Node so that they run in browsers.
 * It resolves paths, where `no-restricted-imports` could only match their spelling.
 */
export const layersRule = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', required: ['layers', 'lowestWithPlatform'] }],
    messages: {
      upward: 'lib/{{from}} must not import lib/{{to}}: imports point down only.',
      platform: 'lib/{{from}} must not import {{source}}: it has to run without Nest and Node.',
      ownName: 'Inside lib/, import by relative path.',
    },
  },
  create(context) {
    const [{ layers, lowestWithPlatform }] = context.options;
    const depthOf = (folder) => layers.findIndex((layer) => layer.includes(folder));
    const from = folderOf(context.filename);

    function check({ source: node }) {
      const source = node?.value;
      if (typeof source !== 'string') return;
      if (source.startsWith('.')) {
        const to = folderOf(path.resolve(path.dirname(context.filename), source));
        if (depthOf(to) < depthOf(from)) context.report({ node, messageId: 'upward', data: { from, to } });
      } else if (source.split('/')[0] === 'nestjs-rules') {
        context.report({ node, messageId: 'ownName' });
      } else if (
        depthOf(from) > depthOf(lowestWithPlatform) &&
        (source.startsWith('@nestjs/') || isBuiltin(source))
      ) {
        context.report({ node, messageId: 'platform', data: { from, source } });
      }
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
