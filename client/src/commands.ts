import { commands, Disposable, type ExtensionContext, type Uri, window, workspace } from 'vscode';
import { ServerCommand, type ServerCommandName, type SolveAnswer, type Topic } from '../../server/src/protocol';
import type { ActiveModel } from './active-model';
import { openExample } from './examples';
import type { Panel } from './panel';
import { revealing } from './reveal';
import type { Server } from './server';
import { pickSolution } from './solution';

interface Parts {
  readonly context: ExtensionContext;
  readonly server: Server;
  readonly active: ActiveModel;
  readonly panel: Panel;
}

export function registerCommands({ context, server, active, panel }: Parts): Disposable {
  /** A lens passes a URI as text, a menu passes a `Uri`, and the palette passes nothing. */
  const onModel = (name: string, run: (uri: string, ...args: unknown[]) => unknown): Disposable =>
    commands.registerCommand(name, async (target?: string | Uri, ...args: unknown[]) => {
      const uri = target === undefined ? active.modelUri : active.modelOf(target.toString());
      if (uri === undefined) await offerExample(context);
      else await run(uri, ...args);
    });

  const solving = (name: ServerCommandName): Disposable =>
    onModel(name, async (uri) => {
      if (workspace.getConfiguration('farkas').get('panel.openOnSolve')) panel.show(uri);
      await revealing(uri, server.execute<SolveAnswer>(name, uri));
    });

  const forwarded = (name: ServerCommandName): Disposable =>
    onModel(name, (uri, ...args) => server.execute(name, uri, ...args));

  return Disposable.from(
    ...[ServerCommand.solve, ServerCommand.solveSubgradient, ServerCommand.findAllConflicts].map(solving),
    ...[ServerCommand.cancel, ServerCommand.repair].map(forwarded),
    onModel(ServerCommand.checkSolution, async (uri) => {
      const solution = await pickSolution(uri);
      if (solution !== undefined) await server.execute(ServerCommand.checkSolution, uri, solution);
    }),
    onModel(ServerCommand.explain, (uri, topic) => panel.show(uri, topic as Topic)),
    commands.registerCommand('farkas.showPanel', () => panel.show(active.modelUri)),
    commands.registerCommand('farkas.openExample', (name?: string) => openExample(context, name)),
  );
}

async function offerExample(context: ExtensionContext): Promise<void> {
  const choice = await window.showInformationMessage('Open an LP, MPS or MathProg model first.', 'Open an Example');
  if (choice) await openExample(context);
}
