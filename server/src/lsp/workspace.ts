import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Emitter, type TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { formatOfPath } from '../formats/read';
import { errorMessage } from '../host/file-error';
import type { Format } from '../model/model';
import { LANGUAGE_IDS } from '../protocol';
import type { Client } from './client';
import type { Configuration } from './configuration';
import { type File, Files, pathOf } from './files';
import { dataPathsOf, isDataPath, isMathProg, modelBeside } from './mathprog-files';
import { parseSettings, type Settings } from './settings';
import type { Snapshot } from './snapshot';

type ModelFile = File & { readonly format: Format };

/** The models that are open, or whose data is, each with its current snapshot. */
export class Workspace {
  readonly files: Files;
  private models: ModelFile[] = [];
  private snapshots = new Map<string, Snapshot>();
  private readonly changed = new Emitter<string>();
  /** Fires with a model's URI when it gets a new snapshot, or no longer has one. */
  readonly onChange = this.changed.event;

  constructor(
    private readonly client: Client,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly configuration: Configuration,
  ) {
    this.files = new Files(documents);
    const refresh = (): void => this.refresh();
    documents.onDidChangeContent(refresh);
    documents.onDidClose(refresh);
    configuration.onChange(refresh);
    client.connection.onDidChangeWatchedFiles(refresh);
  }

  /** The URI of the model that a document is, or is data for. */
  modelOf(uri: string): string {
    if (this.snapshots.has(uri)) return uri;
    return [...this.snapshots.values()].find(({ uris }) => uris.includes(uri))?.uris[0] ?? uri;
  }

  snapshot(uri: string): Snapshot | undefined {
    return this.snapshots.get(this.modelOf(uri));
  }

  isCurrent(snapshot: Snapshot): boolean {
    return this.snapshots.get(snapshot.uris[0]) === snapshot;
  }

  settings(uri: string): Settings {
    return this.configuration.of(this.modelOf(uri)) ?? parseSettings(undefined);
  }

  readonly versionOf = (uri: string): number | undefined => this.documents.get(uri)?.version;

  /** Resolves once a document that has just been opened has its snapshot, with the files on disk as they now are. */
  async ready(uri: string): Promise<Snapshot | undefined> {
    await Promise.all(this.models.map((model) => this.configuration.load(model.uri)));
    this.refresh();
    return this.snapshot(uri);
  }

  /** Also call it when a file on disk may have changed, as not every client says so. */
  refresh(): void {
    const [oldModels, old] = [this.models, this.snapshots];
    this.models = this.findModels();
    this.snapshots = new Map();
    for (const model of this.models) {
      void this.configuration.load(model.uri);
      const settings = this.configuration.of(model.uri);
      if (!settings) continue;
      const [snapshot, known] = [this.take(model, settings), old.get(model.uri)];
      this.snapshots.set(model.uri, known && isDeepStrictEqual(known, snapshot) ? known : snapshot);
    }
    // A data file that a setting names may have any extension, and is no model of its own.
    for (const { uris } of this.snapshots.values()) for (const uri of uris.slice(1)) this.snapshots.delete(uri);

    this.files.sweep();
    for (const { uri } of oldModels) {
      if (!this.models.some((model) => model.uri === uri)) this.configuration.forget(uri);
    }
    for (const uri of new Set([...old.keys(), ...this.snapshots.keys()])) {
      if (old.get(uri) !== this.snapshots.get(uri)) this.changed.fire(uri);
    }
  }

  private findModels(): ModelFile[] {
    const found = new Map<string, ModelFile>();
    for (const document of this.documents.all()) {
      const { uri } = document;
      const path = pathOf(uri);
      const file = isDataPath(path) ? modelBeside(uri, this.files) : { uri, path, text: document.getText() };
      const format = isDataPath(path) ? 'mathprog' : this.formatOf(document, path);
      if (file && format && (file.uri === uri || !found.has(file.uri))) found.set(file.uri, { ...file, format });
    }
    return [...found.values()];
  }

  private formatOf(document: TextDocument, path: string): Format | null {
    const named = (Object.keys(LANGUAGE_IDS) as Format[]).find((key) => LANGUAGE_IDS[key] === document.languageId);
    const format = named ?? formatOfPath(path);
    if (format !== 'mathprog' || !/\.mod$/i.test(path)) return format;
    // Other clients go by the extension. A model stays one even while an edit makes it unrecognisable.
    const isVouchedFor = this.client.options.extension && basename(path) !== 'go.mod';
    const isKnown = isVouchedFor || this.models.some(({ uri }) => uri === document.uri);
    return isKnown || isMathProg(document.uri, document.getText(), this.files) ? format : null;
  }

  private take(model: ModelFile, settings: Settings): Snapshot {
    const data: File[] = [];
    const unreadable: string[] = [];
    for (const path of model.format === 'mathprog' ? dataPathsOf(model, settings, this.files) : []) {
      try {
        data.push(this.files.read(path));
      } catch (error) {
        unreadable.push(errorMessage(error));
      }
    }
    const { path, text, format } = model;
    return {
      uris: [model, ...data].map(({ uri }) => uri),
      input: { path, text, format, data: data.map(({ path, text }) => ({ path, text })), marks: settings.marks },
      unreadable,
    };
  }
}
