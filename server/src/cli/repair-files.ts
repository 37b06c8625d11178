import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { encode } from '../formats/decode';
import { formatOfPath } from '../formats/read';
import { loadFile, stemOf, type LoadedFile } from '../host/load';
import { isSameFile } from '../host/write';
import { applyEdits, type Edit } from '../model/span';
import { UsageError } from './exit';
import { STANDARD } from './input';

export interface RepairTargets {
  readonly output: string;
  /** The data files that the user named, and the outputs named for them, in the same order. */
  readonly data?: readonly string[];
  readonly dataOutput?: readonly string[];
}

export interface OutputFile {
  readonly path: string;
  readonly content: Uint8Array;
}

/** The repaired model, then the data files that go with it. It throws rather than replace a file that was not named. */
export function repairedFiles(
  files: readonly LoadedFile[],
  edits: readonly Edit[],
  targets: RepairTargets,
): OutputFile[] {
  return files.flatMap((file, index) => {
    const text = applyEdits(
      file.text,
      edits.filter(({ span }) => (span.file ?? 0) === index),
    );
    const named = index === 0 ? targets.output : targets.dataOutput?.at(index - 1);
    const path = named ?? defaultDataPath(file, text, files.length - 1, targets);
    return path === null ? [] : [{ path, content: encode(text, { ...file.encoding, gzip: isZipped(file, path) }) }];
  });
}

/** Null where nothing needs writing. Data that was found beside the model goes along even if it is unchanged. */
function defaultDataPath(
  file: LoadedFile,
  text: string,
  count: number,
  { output, data }: RepairTargets,
): string | null {
  if (text === file.text && (data !== undefined || output === STANDARD)) return null;
  if (output === STANDARD)
    throw new UsageError(`The repair changes ${file.path}. Say where that goes with --data-output.`);
  const path = count === 1 ? `${stemOf(output)}.dat` : `${stemOf(output)}-${basename(file.path)}`;
  if (!existsSync(path)) return path;
  if (loadFile(path).text === text) return null;
  throw new UsageError(`The repaired data would overwrite ${path}. Name that or another file with --data-output.`);
}

/** As the input was, unless the output's name says otherwise: other solvers go by that name. */
function isZipped(input: LoadedFile, output: string): boolean {
  if (isSameFile(input.path, output)) return input.encoding.gzip;
  if (/\.gz$/i.test(output)) return true;
  if (output === STANDARD) return input.encoding.gzip && !process.stdout.isTTY;
  return input.encoding.gzip && formatOfPath(output) === null && !/\.dat$/i.test(output);
}
