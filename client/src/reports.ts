import { Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { REPORT_NOTIFICATION, type ReportParams } from '../../server/src/protocol';

const SCHEME = 'farkas-report';

/** Shows the server's reports, such as the check of a solution, as read-only text beside the model. */
export function registerReports(client: LanguageClient): Disposable {
  const texts = new Map<string, string>();
  const changed = new EventEmitter<Uri>();
  return Disposable.from(
    changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => texts.get(uri.toString()) ?? 'Run the command again to see this report.',
    }),
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && texts.delete(uri.toString())),
    client.onNotification(REPORT_NOTIFICATION, async ({ uri, title, text }: ReportParams) => {
      const report = Uri.from({ scheme: SCHEME, path: `/${title}`, query: uri });
      texts.set(report.toString(), text);
      changed.fire(report);
      await window.showTextDocument(report, { viewColumn: ViewColumn.Beside, preview: true, preserveFocus: true });
    }),
  );
}
