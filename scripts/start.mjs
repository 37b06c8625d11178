// Diagnoses the bundled example, or `npm start -- FILE [FLAGS]`, and opens it in VS Code with the extension loaded.
import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { findProgram, installAndBuild, MANIFEST, ROOT, spawn } from './project.mjs';

/** The exit codes of optimal, inconsistent, undecided and unbounded. */
const VERDICTS = [0, 1, 3, 4];

// npm runs scripts in the project's root, but the user's paths start where they typed the command.
const cwd = process.env.INIT_CWD ?? process.cwd();
const args = process.argv.length > 2 ? process.argv.slice(2) : [relative(cwd, join(ROOT, 'examples/planning.lp'))];
const cli = join(ROOT, MANIFEST.bin.farkas);

installAndBuild();
const { status } = spawn(process.execPath, [cli, 'solve', ...args], { cwd });
if (!VERDICTS.includes(status)) process.exit(status ?? 70);

const code = findProgram('code');
const model = args.map((word) => resolve(cwd, word)).find((path) => existsSync(path));
if (code && model && spawn(code, [`--extensionDevelopmentPath=${ROOT}`, model]).status === 0) {
  console.log('\nVS Code is opening the model. Run "Farkas: Solve" from its command palette.');
} else {
  console.log(`
To see this on the model's own lines in VS Code:
  npm run package
  then run "Extensions: Install from VSIX…" in VS Code, and pick ${MANIFEST.name}-${MANIFEST.version}.vsix
To use the command line anywhere:
  npm install --global .`);
}
