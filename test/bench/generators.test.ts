import assert from 'node:assert/strict';
import { generate, LINEAR_GENERATORS } from '../../bench/generators';
import { solve } from '../../server/src/engine/solve';
import { readModel } from '../../server/src/formats/read';
import { sizeOf } from '../../server/src/model/problem';

describe("the benchmark's generators", () => {
  it('give one model for one seed, of about the size asked for, in both formats', () => {
    for (const generator of LINEAR_GENERATORS) {
      const recipe = { generator, size: 10_000 };
      assert.equal(generate(recipe).text, generate(recipe).text);
      assert.notEqual(generate({ ...recipe, seed: 2 }).text, generate(recipe).text);
      const [lp, mps] = ['lp', 'mps'].map((format) => sizeOf(readModel(generate({ ...recipe, format })).problem));
      assert.deepEqual(lp, mps);
      assert.ok(Math.abs(lp.nonzeros - recipe.size) < 1000, `${generator} has ${lp.nonzeros}`);
    }
  });

  for (const [generator, size] of [...LINEAR_GENERATORS.map((name) => [name, 2000]), ['dispatch', 200]]) {
    it(`plant the only mistake in ${generator}`, async () => {
      const statusOf = async (feasible) => (await solve(readModel(generate({ generator, size, feasible })))).status;
      assert.deepEqual([await statusOf(false), await statusOf(true)], ['inconsistent', 'optimal']);
    });
  }
});
