import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errorCode, fileError } from './file-error';

/**
 * Replaces a file in one step, so that a full disk or a crash leaves the old content whole. A symbolic link stays one,
 * and the file keeps its mode and, where allowed, its owner. Devices and pipes are simply written to.
 */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    // A rename would get past a read-only file's protection.
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    replace(followLinks(path), content, existing);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Throws now what `writeAtomically` would throw after a long solve, as far as that can be foreseen. */
export function checkWritable(path: string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function replace(target: string, content: Uint8Array | string, existing: fs.Stats | undefined): void {
  const temporary = join(dirname(target), `.farkas-${randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', existing?.mode);
  try {
    try {
      if (existing) copyAccess(descriptor, existing);
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function copyAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  for (const copy of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode)]) {
    try {
      copy();
    } catch (error) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      if (!['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error))) throw error;
    }
  }
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** Whether two paths lead to one regular file, by any spelling or link. */
export function isSameFile(first: string, second: string): boolean {
  try {
    const [a, b] = [first, second].map((path) => fs.statSync(path, { bigint: true }));
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return resolve(first) === resolve(second);
  }
}
