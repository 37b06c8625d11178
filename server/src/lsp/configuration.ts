import { DidChangeConfigurationNotification, Emitter, MessageType } from 'vscode-languageserver/node';
import type { Client } from './client';
import { parseSettings, type Settings } from './settings';

/** Each document's settings: asked of a client that can answer, and otherwise as the client last sent them. */
export class Configuration {
  private readonly byUri = new Map<string, Settings>();
  private readonly loading = new Map<string, Promise<void>>();
  private readonly reported = new Set<string>();
  private readonly changed = new Emitter<void>();
  readonly onChange = this.changed.event;
  private pushed: unknown;

  constructor(private readonly client: Client) {
    this.pushed = client.options.settings;
    client.connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = settings?.farkas ?? this.pushed;
      for (const uri of this.loading.keys()) this.loading.set(uri, this.fetch(uri));
    });
  }

  /** Call once the client is initialized. */
  subscribe(): void {
    if (!this.client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    const registration = this.client.connection.client.register(DidChangeConfigurationNotification.type, {
      section: 'farkas',
    });
    registration.catch(() => undefined);
  }

  /** Undefined until `load` has finished. */
  of(uri: string): Settings | undefined {
    return this.byUri.get(uri);
  }

  load(uri: string): Promise<void> {
    const loading = this.loading.get(uri) ?? this.fetch(uri);
    this.loading.set(uri, loading);
    return loading;
  }

  forget(uri: string): void {
    this.loading.delete(uri);
    this.byUri.delete(uri);
  }

  private async fetch(scopeUri: string): Promise<void> {
    const { capabilities, connection } = this.client;
    const asked: unknown = await (capabilities.workspace?.configuration
      ? connection.workspace.getConfiguration({ scopeUri, section: 'farkas' }).catch(() => null)
      : null);
    if (!this.loading.has(scopeUri)) return;
    const settings = parseSettings(asked ?? this.pushed);
    for (const complaint of settings.complaints.filter((one) => !this.reported.has(one))) {
      this.reported.add(complaint);
      this.client.tell(complaint, MessageType.Warning);
    }
    this.byUri.set(scopeUri, settings);
    this.changed.fire();
  }
}
