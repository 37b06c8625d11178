import { Range, type TextEditor, TextEditorRevealType, window } from 'vscode';
import type { SolveAnswer } from '../../server/src/protocol';

/** Scrolls to the conflict once a solve ends, unless the user has gone on to another place meanwhile. */
export async function revealing(uri: string, answer: Promise<SolveAnswer>): Promise<void> {
  const editor = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  const before = editor && placeIn(editor);
  const { line } = await answer;
  if (!editor || line === undefined || !window.visibleTextEditors.includes(editor) || placeIn(editor) !== before) {
    return;
  }
  editor.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.InCenterIfOutsideViewport);
}

function placeIn({ selection, visibleRanges }: TextEditor): string {
  return `${selection.active.line} ${visibleRanges[0]?.start.line}`;
}
