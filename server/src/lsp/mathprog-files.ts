// Which files are MathProg, and which data belongs to which model.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { matchesPattern } from '../formats/marks';
import { hasDataSection, looksLikeMathProg } from '../formats/mathprog/recognize';
import { FileError } from '../host/file-error';
import { siblingData } from '../host/load';
import { type File, type Files, isOnDisk, pathOf } from './files';
import type { Settings } from './settings';

export function isDataPath(path: string): boolean {
  return /\.dat$/i.test(path);
}

/** By its content, because other tools use `.mod` and `.dat` too. */
export function isMathProg(uri: string, text: string, files: Files): boolean {
  const path = pathOf(uri);
  if (!isDataPath(path)) return basename(path) !== 'go.mod' && looksLikeMathProg(text);
  return modelBeside(uri, files) !== undefined || looksLikeMathProg(text);
}

/** The MathProg model that has the name of this data file. */
export function modelBeside(dataUri: string, files: Files): File | undefined {
  if (!isOnDisk(dataUri)) return undefined;
  const path = ['.mod', '.gmpl', '.MOD', '.GMPL']
    .map((extension) => withExtension(pathOf(dataUri), extension))
    .find((candidate) => files.opened(candidate) ?? existsSync(candidate));
  try {
    const model = path === undefined ? undefined : files.read(path);
    return model && isMathProg(model.uri, model.text, files) ? model : undefined;
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** Those that a setting names. Otherwise a model without data takes the `.dat` of its name, even one not yet saved. */
export function dataPathsOf({ uri, path, text }: File, { data }: Settings, files: Files): string[] {
  if (!isOnDisk(uri)) return [];
  const name = basename(path);
  const key = Object.hasOwn(data, name) ? name : Object.keys(data).find((pattern) => matchesPattern(pattern, name));
  if (key !== undefined) return data[key].map((file) => resolve(dirname(path), file));
  if (hasDataSection(text)) return [];
  const sibling = withExtension(path, '.dat');
  return files.opened(sibling) ? [sibling] : siblingData(path);
}

function withExtension(path: string, extension: string): string {
  return path.replace(/\.[^./\\]*$/, '') + extension;
}
