import { GCProfiler, getHeapStatistics } from 'node:v8';
import { readModel } from '../../server/src/formats/read';
import type { Problem } from '../../server/src/model/problem';
import { Deadline } from '../../server/src/numerics/deadline';
import { multiply, multiplyTransposed } from '../../server/src/numerics/sparse';
import { filled } from '../../server/src/numerics/vector';
import { runSubgradient } from '../../server/src/solve/subgradient/method';
import { workingBox } from '../../server/src/solve/subgradient/working-box';
import { generate, LINEAR_GENERATORS } from '../generators';
import { time, type Suite } from '../measure';
import { duration, factor, printHeading, printLine } from '../print';

const STEPS = 1000;
/** The smallest object, a boxed number, takes more than this. */
const NO_ALLOCATION = 12;

export const step: Suite = async ({ size, runs }) => {
  printHeading(
    'One subgradient step on a box, beside one bare Ax and one Aᵀy',
    'step',
    'products',
    'ratio',
    'bytes/step',
  );
  const [ratios, allocations]: number[][] = [[], []];
  for (const generator of LINEAR_GENERATORS) {
    const input = generate({ generator, size: size / 10 });
    const { problem } = readModel(input);
    // The difference of a long run and a short one leaves out the set-up, and the reports of the first steps.
    const short = await time(() => iterate(problem, STEPS), runs);
    const long = await time(() => iterate(problem, 3 * STEPS), runs);
    const seconds = (long.seconds - short.seconds) / (2 * STEPS);
    const bare = (await time(() => bareProducts(problem), runs)).seconds / STEPS;
    const extra =
      (await allocatedBy(() => iterate(problem, 3 * STEPS))) - (await allocatedBy(() => iterate(problem, STEPS)));
    const bytes = Math.max(0, Math.round(extra / (2 * STEPS)));
    printLine(input.path, duration(seconds), duration(bare), factor(seconds / bare), String(bytes));
    ratios.push(seconds / bare);
    allocations.push(bytes);
  }
  const [worst, most] = [Math.max(...ratios), Math.max(...allocations)];
  return [
    {
      work: 'One subgradient step on a box',
      measured: `${factor(Math.min(...ratios))} to ${factor(worst)} the two products; at most ${most} bytes a step`,
      target: 'at most 1.5×, no allocation',
      met: worst <= 1.5 && most < NO_ALLOCATION,
    },
  ];
};

function iterate(problem: Problem, iterations: number): Promise<unknown> {
  return runSubgradient(problem, {
    iterations,
    average: 'step',
    box: workingBox(problem, []),
    deadline: new Deadline(),
  });
}

function bareProducts({ matrix }: Problem): void {
  const [x, y] = [filled(matrix.columns, 1), filled(matrix.rows, 1)];
  const [activity, cost] = [y.slice(), x.slice()];
  for (let k = 0; k < STEPS; k++) {
    multiply(matrix, x, activity);
    multiplyTransposed(matrix, y, cost);
  }
}

/** Bytes of JavaScript heap: those still held, and those collected meanwhile. */
async function allocatedBy(work: () => Promise<unknown>): Promise<number> {
  globalThis.gc?.();
  const profiler = new GCProfiler();
  profiler.start();
  let bytes = -getHeapStatistics().used_heap_size;
  await work();
  bytes += getHeapStatistics().used_heap_size;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
}
