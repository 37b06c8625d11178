// One workbench for all the editor test files: the first test starts it, and the end of the run closes it.
import { join } from 'node:path';
import { ROOT } from '../../support/data';
import { launchWorkbench } from './launch';

/** The first run on a machine also installs the workbench. */
const LAUNCH_TIMEOUT = 20 * 60_000;
const TEST_TIMEOUT = 5 * 60_000;

let launched;

after(async () => {
  const session = await launched?.catch(() => undefined);
  await session?.close();
});

/** Call inside `describe`. Each test starts with no editor open, and a failing one leaves a screenshot in .cache/. */
export function useWorkbench(receive) {
  let workbench;

  before(async function () {
    this.timeout(LAUNCH_TIMEOUT);
    launched ??= launchWorkbench();
    workbench = (await launched).workbench;
    receive(workbench);
  });

  beforeEach(function () {
    this.currentTest.timeout(TEST_TIMEOUT);
  });

  afterEach(async function () {
    const { state, title } = this.currentTest;
    if (state === 'failed') {
      await workbench.screenshot(join(ROOT, '.cache/failed', `${title.replace(/\W+/g, '-')}.png`));
    }
    await workbench.reset();
  });
}
