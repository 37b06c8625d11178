// Runs the built command line, as `npm test` leaves it in dist/.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CASES, ROOT } from './data';

export const DIST = join(ROOT, 'dist');
export const CLI = join(DIST, 'cli.js');
export const PAPER = join(ROOT, 'examples', 'paper.lp');
export const PLANNING = join(ROOT, 'examples', 'planning.lp');

export const linearCase = (name) => join(CASES, 'linear', name);
export const inputOf = (path) => ({ path, text: readFileSync(path, 'utf8') });

const OPTIONS = { encoding: 'utf8', maxBuffer: 2 ** 28, env: { ...process.env, FORCE_COLOR: '' } };

export function farkas(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { ...OPTIONS, ...options });
  return { code: status, stdout, stderr };
}

export function farkasJson(args, options = {}) {
  const { code, stdout, stderr } = farkas([...args, '--json'], options);
  return { code, stderr, json: JSON.parse(stdout) };
}

/** Runs a shell line in which `farkas` is the command line. */
export function shell(line, cwd) {
  const script = `farkas() { "$NODE" "$CLI" "$@"; }; ${line}`;
  const env = { ...OPTIONS.env, NODE: process.execPath, CLI };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { ...OPTIONS, cwd, env });
  return { code: status, stdout, stderr };
}
