import { ResponseError } from 'vscode-languageserver/node';
import { failureOf } from '../host/failure';
import { errorMessage } from '../host/file-error';
import { resultDiagnostics } from '../language/diagnostics';
import { errorSurvey, type Survey } from '../language/findings';
import type { LocatedDiagnostic } from '../language/to-diagnostic';
import { STATUS_NOTIFICATION, type StatusParams } from '../protocol';
import type { Analyses } from './analyses';
import type { Client } from './client';
import type { Snapshot } from './snapshot';
import type { Solve } from './solve';
import type { Solves } from './solves';
import { statusOf } from './status';
import type { Workspace } from './workspace';

/** What the client has been told about one model. */
interface Published {
  readonly snapshot: Snapshot;
  /** The parts of a solve that are drawn on the text. Most of its changes, such as a new iterate, leave them alone. */
  readonly drawn: readonly unknown[];
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Pushes diagnostics and status. Whatever it sends was computed from the snapshot that is current as it is sent. */
export class Publisher {
  private readonly surveys = new WeakMap<Snapshot, Promise<Survey>>();
  private readonly rejections = new WeakMap<Snapshot, readonly LocatedDiagnostic[]>();
  private readonly published = new Map<string, Published>();

  constructor(
    private readonly client: Client,
    private readonly workspace: Workspace,
    private readonly solves: Solves,
    private readonly analyses: Analyses,
  ) {
    // Nothing awaits these, so a fault in them would end the process.
    const onChange = (uri: string): void => {
      this.publish(uri).catch((error) =>
        client.connection.console.error(failureOf(error).stack ?? errorMessage(error)),
      );
    };
    workspace.onChange(onChange);
    solves.onChange(onChange);
  }

  /** Rejects only if an edit has outdated the snapshot. */
  survey(snapshot: Snapshot): Promise<Survey> {
    const survey = this.surveys.get(snapshot) ?? this.takeSurvey(snapshot);
    this.surveys.set(snapshot, survey);
    return survey;
  }

  /** Shows which rows reject the user's own solution, until the next edit or check. */
  async showRejections(snapshot: Snapshot, diagnostics: readonly LocatedDiagnostic[]): Promise<void> {
    this.rejections.set(snapshot, diagnostics);
    await this.publish(snapshot.uris[0]);
  }

  async publish(uri: string): Promise<void> {
    const snapshot = this.workspace.snapshot(uri);
    if (snapshot?.uris[0] !== uri) return this.withdraw(uri);
    // A large model is still being read when its solve starts.
    if (this.solves.get(uri)?.busy) this.sendStatus(snapshot, undefined);
    const survey = await this.survey(snapshot).catch(() => undefined);
    if (!survey || !this.workspace.isCurrent(snapshot)) return;
    this.draw(snapshot, survey, this.solves.get(uri));
    if (!this.solves.get(uri)?.busy) this.sendStatus(snapshot, survey);
  }

  private async takeSurvey(snapshot: Snapshot): Promise<Survey> {
    const [uri] = snapshot.uris;
    // Without its data a model has errors that would only mislead.
    if (snapshot.unreadable.length > 0) return errorSurvey(uri, 'unreadable-data', snapshot.unreadable);
    try {
      return await this.analyses.ask(snapshot, 'survey');
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      return errorSurvey(uri, 'reader-failed', [`Farkas could not read this model: ${errorMessage(error)}`]);
    }
  }

  private draw(snapshot: Snapshot, survey: Survey, solve: Solve | undefined): void {
    const [uri] = snapshot.uris;
    const old = this.published.get(uri);
    const outcome = solve?.outcome;
    const rejections = this.rejections.get(snapshot);
    const drawn = [outcome?.result, outcome?.conflicts, outcome?.search, solve?.busy, solve?.stale, rejections];
    const isRedrawn = drawn.some((part, k) => part !== old?.drawn[k]);
    if (old?.snapshot === snapshot && !isRedrawn) return;

    const fromResult = solve && outcome ? resultDiagnostics(solve.document, outcome) : [];
    const diagnostics = [...fromResult, ...(rejections ?? []), ...survey.diagnostics];
    this.published.set(uri, { snapshot, drawn, diagnostics });
    this.sendDiagnostics(new Set([...snapshot.uris, ...(old?.snapshot.uris ?? [])]));
    if (isRedrawn) this.client.refreshDecorations();
  }

  private withdraw(uri: string): void {
    const old = this.published.get(uri);
    this.published.delete(uri);
    this.sendDiagnostics(old?.snapshot.uris ?? []);
  }

  /** A data file may serve several models, and shows the findings of all. */
  private sendDiagnostics(uris: Iterable<string>): void {
    const all = [...this.published.values()]
      .filter(({ snapshot }) => this.workspace.isCurrent(snapshot))
      .flatMap(({ diagnostics }) => diagnostics);
    for (const uri of uris) {
      const diagnostics = all.filter((one) => one.uri === uri).map(({ diagnostic }) => diagnostic);
      void this.client.connection.sendDiagnostics({ uri, version: this.workspace.versionOf(uri), diagnostics });
    }
  }

  private sendStatus({ uris: [uri, ...dataUris] }: Snapshot, survey: Survey | undefined): void {
    if (!this.client.options.extension) return;
    const params: StatusParams = { uri, dataUris, ...statusOf(this.solves.get(uri), survey) };
    void this.client.connection.sendNotification(STATUS_NOTIFICATION, params);
  }
}
