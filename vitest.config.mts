import { defineConfig } from 'vitest/config';

const shared = { setupFiles: ['test/support/seed.ts'], testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/{vectors,vscode}/**'] } },
      { test: { ...shared, name: 'vectors', include: ['test/vectors/**/*.test.ts'] } },
    ],
  },
});
