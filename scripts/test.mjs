// Installs, builds and runs the quick tests, or with --slow those in test/slow/. Other arguments go to mocha.
import { installAndBuild, node } from './project.mjs';

const QUICK = ['test/**/*.test.ts', '--ignore', 'test/editor/**', '--ignore', 'test/slow/**'];
const SLOW = ['test/slow/**/*.test.ts'];

const args = process.argv.slice(2);
installAndBuild();
node([
  'node_modules/mocha/bin/mocha.js',
  ...(args.includes('--slow') ? SLOW : QUICK),
  ...args.filter((word) => word !== '--slow'),
]);
