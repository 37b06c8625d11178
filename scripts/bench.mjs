// Bundles the benchmark beside the product's own bundles, so that it times the code as it ships, and runs it.
import { join } from 'node:path';
import { ensureInstalled, node, ROOT } from './project.mjs';

const FOLDER = join(ROOT, '.cache/bench');

ensureInstalled();
const { bundle, BENCHMARK, EXTENSION } = await import('./bundles.mjs');
const { server, worker, 'language-worker': languageWorker } = EXTENSION;
await bundle({ ...BENCHMARK, server, worker, 'language-worker': languageWorker }, FOLDER);
node(['--expose-gc', join(FOLDER, 'bench.js'), ...process.argv.slice(2)], { cwd: process.env.INIT_CWD ?? ROOT });
