import { statSync } from 'node:fs';
import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { fileError } from '../host/file-error';
import { loadFile } from '../host/load';
import { UNPACKED_SCHEME } from '../protocol';

export interface File {
  readonly uri: string;
  readonly path: string;
  readonly text: string;
}

export function pathOf(uri: string): string {
  return URI.parse(uri).fsPath;
}

/** Whether other files can lie beside it. */
export function isOnDisk(uri: string): boolean {
  return ['file', UNPACKED_SCHEME].includes(URI.parse(uri).scheme);
}

/** Files as the user sees them: the open buffer if there is one, and otherwise what is on disk. */
export class Files {
  private cache = new Map<string, { stamp: string; text: string }>();
  private used = new Set<string>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  opened(path: string): TextDocument | undefined {
    return this.documents.all().find(({ uri }) => isOnDisk(uri) && pathOf(uri) === path);
  }

  /** Throws a `FileError`. */
  read(path: string): File {
    const document = this.opened(path);
    if (document) return { uri: document.uri, path, text: document.getText() };
    const stamp = stampOf(path);
    const known = this.cache.get(path);
    const text = known?.stamp === stamp ? known.text : loadFile(path).text;
    this.cache.set(path, { stamp, text });
    this.used.add(path);
    return { uri: URI.file(path).toString(), path, text };
  }

  /** Lets go of the files that were not read since the last call. */
  sweep(): void {
    this.cache = new Map([...this.cache].filter(([path]) => this.used.has(path)));
    this.used = new Set();
  }
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    // Reading a pipe or a device could block the server for good.
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  } catch (error) {
    throw fileError('read', path, error);
  }
}
