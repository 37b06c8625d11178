// Installs Farkas as users do, from `npm pack`'s tarball and from this repository's last commit as a git URL, each into
// an empty folder with a space in its name, and uses the command line, the API and its types there.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureInstalled, MANIFEST, node, npm, ROOT, spawn } from './project.mjs';

const CONSUMER = `import { conflict, read, solve, verify } from 'farkas';
const model = read('my model.lp');
const result = await solve(model);
const rows: string[] = (await conflict(model)).conflicts[0].rows.map((row) => row.name);
console.log(result.status, verify(model, result).holds, rows.sort().join());
`;

function checkInstall(source, cwd) {
  const captured = { cwd, stdio: ['ignore', 'pipe', 'inherit'] };
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  copyFileSync(join(ROOT, 'examples/paper.lp'), join(cwd, 'my model.lp'));
  npm(['install', source, '--loglevel=error'], { cwd });

  const farkas = join(cwd, 'node_modules/.bin', process.platform === 'win32' ? 'farkas.cmd' : 'farkas');
  const { status, stdout } = spawn(farkas, ['solve', 'my model.lp', '--json'], captured);
  assert.equal(status, 1);
  assert.ok(Math.abs(JSON.parse(stdout).objective - 23.2) < 1e-4);

  writeFileSync(join(cwd, 'use.mts'), CONSUMER);
  node([join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.mts'], { cwd });
  assert.equal(node(['use.mjs'], captured).stdout.trim(), 'inconsistent true c1,c2');
  console.log(`Farkas works when installed from ${source}`);
}

ensureInstalled();
const scratch = mkdtempSync(join(tmpdir(), 'farkas-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

npm(['pack', '--pack-destination', scratch, '--loglevel=error']);
checkInstall(join(scratch, `${MANIFEST.name}-${MANIFEST.version}.tgz`), join(scratch, 'from tarball'));
checkInstall(`git+${pathToFileURL(join(ROOT, '.')).href.replace(/\/$/, '')}`, join(scratch, 'from git'));
