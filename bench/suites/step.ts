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
    const seconds = await perStep(problem, async (work) => (await time(work, runs)).seconds);
    const bytes = Math.max(0, Math.round(await perStep(problem, allocatedBy)));
    const bare = (await time(() => bareProducts(problem), runs)).seconds / STEPS;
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

/** A run costs its set-up, its steps and the iterates that it reports. Three runs tell those apart. */
async function perStep(problem: Problem, measure: (work: () => Promise<unknown>) => Promise<number>): Promise<number> {
  const run = async (iterations: number, everyIterate: boolean): Promise<{ cost: number; reports: number }> => {
    let reports = 0;
    const cost = await measure(() => {
      reports = 0;
      const fixed = { average: 'step', box: workingBox(problem, []), deadline: new Deadline() } as const;
      return runSubgradient(problem, { ...fixed, iterations, everyIterate, onProgress: () => reports++ });
    });
    return { cost, reports };
  };
  const [reported, short, long] = [await run(STEPS, true), await run(STEPS, false), await run(5 * STEPS, false)];
  const perReport = (reported.cost - short.cost) / (reported.reports - short.reports);
  return (long.cost - short.cost - perReport * (long.reports - short.reports)) / (4 * STEPS);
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
