// Bundles everything that ships into dist/. Names on the command line pick bundles.
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// The CommonJS build of HiGHS finds its .wasm beside the bundle; the ES one cannot be bundled.
const node = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  alias: { highs: './node_modules/highs/build/highs.js' },
};
const BUNDLES = {
  extension: { ...node, entry: 'client/src/extension.ts' },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  worker: { ...node, entry: 'server/src/host/worker.ts' },
  cli: { ...node, entry: 'server/src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  webview: { entry: 'webview/src/main.ts', format: 'iife', target: 'es2022' },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLES);
mkdirSync('dist', { recursive: true });
if (!existsSync('dist/highs.wasm')) copyFileSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
for (const name of wanted) {
  const { entry, ...options } = BUNDLES[name];
  await build({ ...options, entryPoints: [entry], outfile: `dist/${name}.js`, bundle: true, logLevel: 'warning' });
}
