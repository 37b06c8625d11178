import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { decode, type Encoding } from '../formats/decode';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../formats/limits';
import { hasDataSection } from '../formats/mathprog/recognize';
import { formatOfPath } from '../formats/read';
import type { Mark, ModelInput } from '../model/input';
import type { Format } from '../model/model';
import type { SourceFile } from '../model/span';
import { FileError, fileError } from './file-error';

/** A file's text, with what it takes to write it back as it was. */
export interface LoadedFile extends SourceFile {
  readonly encoding: Encoding;
}

export interface LoadedModel {
  readonly input: ModelInput;
  /** The model's own file, then its data files, as in `Model.files`. */
  readonly files: readonly LoadedFile[];
}

export interface LoadOptions {
  readonly format?: Format;
  /** Paths of MathProg data files. By default, the `.dat` of the same name, unless the model has its own data. */
  readonly data?: readonly string[];
  readonly marks?: readonly Mark[];
}

const CHUNK_BYTES = 1 << 16;

/** Throws a `FileError`, as do the others here. */
export function loadModel(path: string, options: LoadOptions = {}): LoadedModel {
  return withData(loadFile(path), options);
}

/** Completes a model's own file, wherever that came from. */
export function withData(file: LoadedFile, { format, data, marks }: LoadOptions): LoadedModel {
  const needsData = (format ?? formatOfPath(file.path)) === 'mathprog' && !hasDataSection(file.text);
  const dataFiles = (data?.length ? data : needsData ? siblingData(file.path) : []).map(loadFile);
  const input = { path: file.path, text: file.text, format, data: dataFiles, marks };
  return { input, files: [file, ...dataFiles] };
}

/** The `.dat` beside a MathProg model: one path or none. */
export function siblingData(modelPath: string): string[] {
  const candidates = ['.dat', '.DAT', '.dat.gz', '.DAT.GZ'].map((extension) => stemOf(modelPath) + extension);
  return candidates
    .filter((path) => path !== modelPath && statSync(path, { throwIfNoEntry: false })?.isFile())
    .slice(0, 1);
}

/** A path without its extension, and without a `.gz` after that. */
export function stemOf(path: string): string {
  return path.replace(/\.gz$/i, '').replace(/\.[^./\\]*$/, '');
}

/** Unzips and decodes as needed. */
export function loadFile(path: string): LoadedFile {
  try {
    const descriptor = openSync(path, 'r');
    try {
      return decodeFile(path, readBounded(path, descriptor));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function loadStream(path: string, stream: AsyncIterable<Uint8Array>): Promise<LoadedFile> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  try {
    for await (const chunk of stream) {
      checkSize(path, (total += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  return decodeFile(path, Buffer.concat(chunks));
}

/** A pipe or a device states no size, and may never end. */
function readBounded(path: string, descriptor: number): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkSize(path, size);
  const chunks: Uint8Array[] = [];
  for (let total = 0; ;) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
    const count = readSync(descriptor, chunk);
    if (count === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    checkSize(path, (total += count));
    chunks.push(count === chunk.length ? chunk : Buffer.from(chunk.subarray(0, count)));
  }
}

function checkSize(path: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new FileError(`Cannot read ${path}. ${FILE_TOO_LARGE}`);
}

function decodeFile(path: string, bytes: Uint8Array): LoadedFile {
  const decoded = decode(bytes);
  if ('error' in decoded) throw new FileError(`Cannot read ${path}. ${decoded.error}`);
  return { path, ...decoded };
}
