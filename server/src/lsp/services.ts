import type { Analyses } from './analyses';
import type { Client } from './client';
import type { Publisher } from './publisher';
import type { Repairs } from './repairs';
import type { Solves } from './solves';
import type { Workspace } from './workspace';

/** The server's parts, for the handlers of requests. */
export interface Services {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly analyses: Analyses;
  readonly solves: Solves;
  readonly repairs: Repairs;
  readonly publisher: Publisher;
}
