import { Disposable, EventEmitter, type TextDocument, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { LANGUAGE_IDS, STATUS_NOTIFICATION, type StatusParams } from '../../server/src/protocol';

export function isModel(document: TextDocument): boolean {
  return Object.values<string>(LANGUAGE_IDS).includes(document.languageId);
}

/** The model that commands act on: the one being edited, or while the focus is elsewhere, the last that still shows. */
export class ActiveModel implements Disposable {
  private last: TextDocument | undefined;
  /** By the URI of a model, and of each of its data files. */
  private readonly statuses = new Map<string, StatusParams>();
  private readonly changed = new EventEmitter<void>();
  readonly onChange = this.changed.event;
  private readonly listeners: Disposable;

  constructor(client: LanguageClient) {
    this.listeners = Disposable.from(
      this.changed,
      window.onDidChangeActiveTextEditor(() => this.update()),
      window.onDidChangeVisibleTextEditors(() => this.update()),
      // A change of language shows as a newly opened document.
      workspace.onDidOpenTextDocument(() => this.update()),
      workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.statuses.get(uri.toString())?.dataUris.length === 0) this.statuses.delete(uri.toString());
      }),
      client.onNotification(STATUS_NOTIFICATION, (status: StatusParams) => {
        for (const uri of [status.uri, ...status.dataUris]) this.statuses.set(uri, status);
        this.changed.fire();
      }),
    );
    this.update();
  }

  get modelUri(): string | undefined {
    return this.last && this.modelOf(this.last.uri.toString());
  }

  /** Undefined until the server has read the model. */
  get status(): StatusParams | undefined {
    return this.statuses.get(this.modelUri ?? '');
  }

  /** A data file stands for its model. */
  modelOf(uri: string): string {
    return this.statuses.get(uri)?.uri ?? uri;
  }

  private update(): void {
    const visible = window.visibleTextEditors.map((editor) => editor.document).filter(isModel);
    const preferred = [window.activeTextEditor?.document, this.last];
    this.last = preferred.find((document) => document && visible.includes(document)) ?? visible[0];
    this.changed.fire();
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
