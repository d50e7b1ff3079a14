import path from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { repositoryRoot, vsixFile } from '../../../scripts/paths';
import { launch, type LaunchOptions } from './launch';
import { Workbench } from './workbench';

/**
 * One workbench, with the packaged extension installed and a copy of the examples open, for all tests of a file. It is
 * tidied after each test, and a failure leaves a screenshot in test-results/.
 */
export function useWorkbench(options: LaunchOptions = {}): () => Workbench {
  let launched: Awaited<ReturnType<typeof launch>> | undefined;
  let workbench: Workbench;

  beforeAll(async () => {
    launched = await launch({ ...options, vsixFiles: [vsixFile, ...(options.vsixFiles ?? [])] });
    workbench = new Workbench(launched.page, launched.workspace);
    await launched.open();
    await launched.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    await workbench.ready();
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const name = task.name.replace(/\W+/g, '-');
      await workbench.page.screenshot({ path: path.join(repositoryRoot, 'test-results', `${name}.png`) });
    }
    await workbench.tidy();
  });

  afterAll(() => launched?.stop());
  return () => workbench;
}
