import { env, type QuickPickItem, TabInputText, Uri, window, workspace } from 'vscode';

interface SolutionSource extends QuickPickItem {
  read(): Thenable<string | undefined>;
}

/** Asks where the user's own solution is, and gives its text. */
export async function pickSolution(modelUri: string): Promise<string | undefined> {
  const sources: SolutionSource[] = [
    ...openFiles()
      .filter((uri) => uri.toString() !== modelUri && !/\.(lp|mps|qps|mod|gmpl|dat)$/i.test(uri.path))
      .map((uri) => ({ label: workspace.asRelativePath(uri), description: 'open', read: () => textOf(uri) })),
    { label: 'Choose a file…', read: () => browse(Uri.parse(modelUri)) },
    { label: 'Use the clipboard', read: () => env.clipboard.readText() },
  ];
  const placeHolder = 'A point that you believe is feasible, as "name value" lines or CSV';
  const source = await window.showQuickPick(sources, { title: 'Check My Solution', placeHolder });
  return source?.read();
}

function openFiles(): Uri[] {
  return window.tabGroups.all
    .flatMap((group) => group.tabs)
    .flatMap(({ input }) => (input instanceof TabInputText ? [input.uri] : []))
    .filter(({ scheme }) => scheme === 'file' || scheme === 'untitled');
}

async function browse(model: Uri): Promise<string | undefined> {
  const defaultUri = model.scheme === 'file' ? Uri.joinPath(model, '..') : undefined;
  const chosen = await window.showOpenDialog({ defaultUri, openLabel: 'Check' });
  return chosen && textOf(chosen[0]);
}

async function textOf(uri: Uri): Promise<string> {
  return (await workspace.openTextDocument(uri)).getText();
}
