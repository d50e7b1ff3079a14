import { defineConfig } from 'vitest/config';

// A workbench is heavy, so files run one at a time. The limits are far above the usual times, for busy machines.
export default defineConfig({
  test: {
    include: ['test/vscode/**/*.test.ts'],
    globalSetup: 'test/vscode/support/global-setup.ts',
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: Number(process.env.CHIPBENCH_TEST_PATIENCE ?? 120_000), interval: 200 } },
  },
});
