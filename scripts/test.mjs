// Installs, builds and runs the quick tests, or with --slow or --editor those in that folder of test/.
// Other arguments go to mocha.
import { installAndBuild, node } from './project.mjs';

const QUICK = ['test/**/*.test.ts', '--ignore', 'test/editor/**', '--ignore', 'test/slow/**'];
const SLOW = ['test/slow/**/*.test.ts'];
const EDITOR = ['test/editor/*.test.ts'];

const args = process.argv.slice(2);
installAndBuild();
node([
  'node_modules/mocha/bin/mocha.js',
  ...(args.includes('--slow') ? SLOW : args.includes('--editor') ? EDITOR : QUICK),
  ...args.filter((word) => word !== '--slow' && word !== '--editor'),
]);
