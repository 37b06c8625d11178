// Installs a real VS Code workbench (code-server) and a browser, using only npm and apt.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from '../../../scripts/project.mjs';
import { ROOT } from '../../support/data';

/** VS Code 1.100, the oldest that the extension supports, and the last that runs on Node 20. */
const CODE_SERVER = '4.100.3';
const FOLDER = process.env.FARKAS_WORKBENCH ?? join(ROOT, '.wb');
const APT_PACKAGES = { chromium: 'chromium', rg: 'ripgrep', 'g++': 'g++', make: 'make', python3: 'python3' };

function installSystemPackages() {
  const missing = Object.keys(APT_PACKAGES).filter((program) => !findProgram(program));
  if (missing.length === 0) return;
  const packages = [...missing.map((program) => APT_PACKAGES[program]), 'fonts-dejavu-core'].join(' ');
  if (!findProgram('apt-get')) throw new Error(`The editor tests need these on the PATH: ${missing.join(', ')}`);
  const apt = `${process.getuid() === 0 ? '' : 'sudo '}apt-get`;
  execSync(`${apt} update && ${apt} install -y --no-install-recommends ${packages}`, { stdio: 'inherit' });
}

/** Install scripts stay off because they download binaries. The two native modules that matter are compiled here. */
function installCodeServer(vscode) {
  const manifest = { private: true, dependencies: { 'code-server': CODE_SERVER }, overrides: { argon2: '0.44.0' } };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify(manifest));
  // `npm run` exports the project's own npm settings, which must not reach these installs.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name));
  const env = { ...Object.fromEntries(inherited), JOBS: '2', npm_config_nodedir: resolve(process.execPath, '../..') };
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, env, stdio: 'inherit' });
  npm(FOLDER, 'install', '--ignore-scripts', '--no-audit', '--no-fund');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');

  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(ripgrep, { recursive: true });
  rmSync(join(ripgrep, 'rg'), { force: true });
  symlinkSync(findProgram('rg'), join(ripgrep, 'rg'));
}

/** Does nothing the second time. */
export function installWorkbench() {
  installSystemPackages();
  const codeServer = join(FOLDER, 'node_modules/code-server');
  const stamp = join(FOLDER, `installed-${CODE_SERVER}`);
  if (!existsSync(stamp)) {
    installCodeServer(join(codeServer, 'lib/vscode'));
    writeFileSync(stamp, '');
  }
  return { entry: join(codeServer, 'out/node/entry.js'), chromium: findProgram('chromium') };
}
