// Reads and solves one file in a process of its own, so that the peak of its memory can be told. The first file warms up.
import { solve } from '../server/src/engine/solve';
import { readModel } from '../server/src/formats/read';
import { loadModel } from '../server/src/host/load';
import { isClosed } from '../server/src/report/violation';
import { timeOnce } from './measure';

export interface Footprint {
  readonly seconds: number;
  /** Resident bytes at the peak, and before the model was read. */
  readonly peak: number;
  readonly base: number;
  /** The status, or `incomplete` where the bracket is open or a stage was cut short. */
  readonly status: string;
}

const TIME_LIMIT = 600;

async function statusOf(path: string): Promise<string> {
  const { status, stopped, violation } = await solve(readModel(loadModel(path).input), { timeLimit: TIME_LIMIT });
  return stopped || (violation && !isClosed(violation)) ? 'incomplete' : status;
}

async function main([warmUp, path]: readonly string[]): Promise<void> {
  await statusOf(warmUp);
  const base = process.memoryUsage.rss();
  const { seconds, value: status } = await timeOnce(() => statusOf(path));
  console.log(
    JSON.stringify({ seconds, peak: 1024 * process.resourceUsage().maxRSS, base, status } satisfies Footprint),
  );
}

void main(process.argv.slice(2));
