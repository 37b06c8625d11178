import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { solve } from '../../server/src/engine/solve';
import { randomLp } from '../support/random-lp';
import { readLp } from '../support/reading';
import { useScratch } from '../support/scratch';
import { assertNear } from '../support/solving';

const RUNS = process.env.FARKAS_FUZZ === 'long' ? 10000 : 800;
const FAMILIES = {
  degenerate: {},
  'larger and degenerate': { size: 14 },
  'with rows and columns scaled by up to 2²⁰': { rowBits: 20, columnBits: 20 },
  'with single entries scaled by up to 2¹⁰': { entryBits: 10 },
  'with single entries scaled by up to 2¹⁸': { entryBits: 18 },
};
/** By the primal and dual statuses in glpsol's solution file: feasible, or none feasible. */
const verdictOf = (primal, dual) =>
  primal === 'n' ? 'inconsistent' : { ff: 'optimal', fn: 'unbounded' }[primal + dual];

describe('verdicts beside glpsol --exact, on random LPs', () => {
  const scratch = useScratch();
  const hasGlpsol = !spawnSync('glpsol', ['--version']).error;

  for (const [family, shape] of Object.entries(FAMILIES)) {
    (hasGlpsol ? it : it.skip)(family, async () => {
      let undecided = 0;
      for (let seed = 0; seed < RUNS; seed++) {
        const text = randomLp(seed, shape);
        scratch.write('random.lp', text);
        assert.equal(
          spawnSync('glpsol', ['--lp', scratch.path('random.lp'), '--exact', '-w', scratch.path('answer')]).status,
          0,
        );
        const [primal, dual, objective] = /^s .*/m.exec(scratch.read('answer'))[0].split(' ').slice(4);
        const { status, plan } = await solve(readLp(text), { iterations: 5 });
        if (status === 'undecided') undecided++;
        else assert.equal(status, verdictOf(primal, dual), `seed ${seed}:\n${text}`);
        if (status === 'optimal')
          assertNear(plan.objective, Number(objective), 1e-6 * (1 + Math.abs(Number(objective))));
      }
      assert.ok(undecided <= RUNS / 200, `${undecided} undecided`);
    }).timeout(RUNS * 500);
  }
});
