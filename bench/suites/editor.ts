import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
  Range,
} from 'vscode-languageserver/node';
import { Runner } from '../../server/src/host/runner';
import { optimiseOnlyHotWebAssembly } from '../../server/src/host/tiering';
import { LANGUAGE_IDS } from '../../server/src/protocol';
import { generate } from '../generators';
import { marketSplit } from '../generators/market-split';
import { median, timeOnce, type Suite } from '../measure';
import { duration, printHeading, printLine } from '../print';

/** The production model has 10,000 rows at about this many nonzeros. */
const NONZEROS = 39_000;
const MISTAKE = ' <= <= ';
/** A typist's pause, in which the server finishes what the last edit started. */
const PAUSE_MILLISECONDS = 500;
const WINDOW_MILLISECONDS = 10;

export const editor: Suite = async ({ runs }) => {
  printHeading('Responsiveness', 'median');
  const measured = [
    { work: 'Edit to diagnostics at 10,000 rows', seconds: await editToDiagnostics(2 * runs), limit: 0.1 },
    { work: 'Cancel to idle, inside WebAssembly', seconds: await cancelToIdle(runs), limit: 0.2 },
  ];
  return measured.map(({ work, seconds, limit }) => {
    printLine(work, duration(seconds));
    return { work, measured: duration(seconds), target: `under ${duration(limit)}`, met: seconds < limit };
  });
};

/** Over the protocol, from sending an edit that makes or mends a mistake until the diagnostics say so. */
async function editToDiagnostics(edits: number): Promise<number> {
  const server = spawn(process.execPath, [join(__dirname, 'server.js'), '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }: PublishDiagnosticsParams) => {
    published.emit(diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error) ? 'broken' : 'whole');
  });
  const notify = (method: string, params: object, awaited: string): Promise<unknown> =>
    Promise.all([
      once(published, awaited, { signal: AbortSignal.timeout(60_000) }),
      connection.sendNotification(method, params),
    ]);
  connection.listen();
  try {
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification('initialized', {});
    const { path, text } = generate({ generator: 'production', size: NONZEROS, feasible: true });
    const uri = pathToFileURL(join(tmpdir(), path)).href;
    const line = text.split('\n').indexOf('Subject To') + 1;
    await notify(
      'textDocument/didOpen',
      { textDocument: { uri, languageId: LANGUAGE_IDS.lp, version: 0, text } },
      'whole',
    );
    const samples: number[] = [];
    for (let version = 1; version <= 2 + edits; version++) {
      await sleep(PAUSE_MILLISECONDS);
      const breaks = version % 2 === 1;
      const change = { range: Range.create(line, 0, line, breaks ? 0 : MISTAKE.length), text: breaks ? MISTAKE : '' };
      const params = { textDocument: { uri, version }, contentChanges: [change] };
      samples.push(
        (await timeOnce(() => notify('textDocument/didChange', params, breaks ? 'broken' : 'whole'))).seconds,
      );
    }
    return median(samples.slice(2));
  } finally {
    connection.dispose();
    server.kill();
  }
}

/** From cancelling a branch and bound until its answer is in and the process has stopped using the processor. */
async function cancelToIdle(runs: number): Promise<number> {
  optimiseOnlyHotWebAssembly();
  const runner = new Runner();
  const samples: number[] = [];
  while (samples.length < runs) {
    const stages = new EventEmitter();
    const input = { path: 'split.lp', text: marketSplit() };
    const run = runner.run({ kind: 'solve', input, options: {} }, { onStage: (stage) => stages.emit(stage) });
    await once(stages, 'integers', { signal: AbortSignal.timeout(60_000) });
    await sleep(4 * PAUSE_MILLISECONDS);
    const { seconds } = await timeOnce(async () => {
      run.cancel();
      await run.outcome;
      await idle();
    });
    samples.push(seconds);
  }
  return median(samples);
}

async function idle(): Promise<void> {
  for (let busy = true; busy;) {
    const before = process.cpuUsage();
    await sleep(WINDOW_MILLISECONDS);
    const { user, system } = process.cpuUsage(before);
    busy = (user + system) / 1000 > WINDOW_MILLISECONDS / 5;
  }
}
