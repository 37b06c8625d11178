import type { Command, Diagnostic } from 'vscode-languageserver-types';
import { ServerCommand } from '../protocol';
import type { Changes } from './document';

/** A quick fix. Its edits make one step of undo, and its command runs after them. */
export interface Action {
  readonly title: string;
  readonly changes?: Changes;
  readonly command?: Command;
  readonly diagnostics?: Diagnostic[];
}

export function solveAgain(uri: string): Command {
  return { title: 'Solve', command: ServerCommand.solve, arguments: [uri] };
}
