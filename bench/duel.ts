import { geometricMean } from './measure';
import type { PeerTiming } from './peer';
import { duration, factor, judged, printLine } from './print';

/** Farkas and the peer on one piece of work. */
export interface Duel {
  readonly seconds: number;
  readonly isRight: boolean;
  readonly peer: PeerTiming;
}

export const DUEL_COLUMNS = ['Farkas', '', 'HiGHS', '', 'speed-up'];

export function printDuel(name: string, duel: Duel, ...more: readonly string[]): Duel {
  const { seconds, isRight, peer } = duel;
  const peerCells = [duration(peer.seconds), peer.isRight ? 'right' : 'no answer'];
  printLine(name, duration(seconds), judged(isRight), ...peerCells, factor(peer.seconds / seconds), ...more);
  return duel;
}

export function rightCounts(duels: readonly Duel[]): string {
  const [ours, theirs] = [duels.filter((duel) => duel.isRight), duels.filter((duel) => duel.peer.isRight)];
  return `right on ${ours.length} of ${duels.length}, HiGHS on ${theirs.length}`;
}

/** The geometric mean of the speed-ups. A wrong answer of Farkas's misses the target, however fast it came. */
export function speedUp(duels: readonly Duel[], target: number): { measured: string; met: boolean } {
  const meanOf = (some: readonly Duel[]): number => geometricMean(some.map((duel) => duel.peer.seconds / duel.seconds));
  const answered = duels.filter((duel) => duel.peer.isRight);
  const aside = answered.length < duels.length ? ` (${factor(meanOf(answered))} where HiGHS is right)` : '';
  return {
    measured: `${factor(meanOf(duels))} as fast${aside}; ${rightCounts(duels)}`,
    met: meanOf(duels) >= target && duels.every((duel) => duel.isRight),
  };
}
