// What the scripts share. It imports nothing from node_modules, which may not exist yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const MANIFEST = readJson(join(ROOT, 'package.json'));

const IS_WINDOWS = process.platform === 'win32';

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

export function findProgram(name) {
  const names = IS_WINDOWS ? [`${name}.cmd`, `${name}.exe`] : [name];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((one) => join(folder, one))).find((path) => existsSync(path));
}

/** Runs in the project's root and on this terminal, unless the options say otherwise. */
export function spawn(program, args, options = {}) {
  const settings = { cwd: ROOT, stdio: 'inherit', encoding: 'utf8', ...options };
  // Windows starts a .cmd only through its shell, which takes one line.
  const done = program.endsWith('.cmd')
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (done.error) throw done.error;
  return done;
}

/** Like `spawn`, but a failure ends this script with the same code. */
export function run(program, args, options) {
  const done = spawn(program, args, options);
  if (done.status !== 0) process.exit(done.status ?? 1);
  return done;
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', [...args, '--no-audit', '--no-fund'], options);
}

/** Does nothing where every dependency is there in its pinned version. None of them needs its install script. */
export function ensureInstalled() {
  const isInstalled = ([name, version]) => {
    const manifest = join(ROOT, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  };
  if (Object.entries(MANIFEST.devDependencies).every(isInstalled)) return;
  console.log('Installing the dependencies…');
  npm(['install', '--include=dev', '--ignore-scripts', '--no-save', '--loglevel=error']);
}

export function installAndBuild() {
  ensureInstalled();
  node(['scripts/build.mjs']);
}
