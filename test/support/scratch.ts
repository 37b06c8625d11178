import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Call inside `describe`. Each test gets an empty folder, with a space in its name. */
export function useScratch() {
  const scratch = {
    folder: '',
    path: (name) => join(scratch.folder, name),
    read: (name) => readFileSync(scratch.path(name), 'utf8'),
    bytes: (name) => readFileSync(scratch.path(name)),
    list: () => readdirSync(scratch.folder).sort(),
    write(name, content) {
      mkdirSync(join(scratch.path(name), '..'), { recursive: true });
      writeFileSync(scratch.path(name), content);
      return scratch.path(name);
    },
  };
  beforeEach(() => void (scratch.folder = mkdtempSync(join(tmpdir(), 'farkas test-'))));
  afterEach(() => rmSync(scratch.folder, { recursive: true, force: true }));
  return scratch;
}

/** For tests of signals, links, modes and device files. */
export const itOnPosix = process.platform === 'win32' ? it.skip : it;
