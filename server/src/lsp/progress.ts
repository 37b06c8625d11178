import type { Disposable } from 'vscode-languageserver/node';
import type { Client } from './client';

export interface Work {
  readonly title: string;
  readonly done: Promise<unknown>;
  cancel(): void;
  /** Calls back with each new message. */
  onMessage?(report: (message: string) => void): Disposable;
}

/** Shows work in the client's progress UI, if it has one. The work itself never waits for the client. */
export function showProgress(client: Client, work: Work): void {
  follow(client, work).catch(() => undefined);
}

async function follow({ connection }: Client, work: Work): Promise<void> {
  const progress = await connection.window.createWorkDoneProgress();
  progress.begin(work.title, undefined, undefined, true);
  let last = '';
  const listeners = [
    progress.token.onCancellationRequested(work.cancel),
    work.onMessage?.((message) => {
      if (message !== last) progress.report((last = message));
    }),
  ];
  try {
    await work.done;
  } finally {
    for (const listener of listeners) listener?.dispose();
    progress.done();
  }
}
