import { defineConfig } from 'vitest/config';

// Files share their worker's modules, since loading the engine anew for each would take longer than the tests do.
const shared = { isolate: false, setupFiles: ['test/support/seed.ts'], testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/{vectors,vscode}/**'] } },
      { test: { ...shared, name: 'vectors', include: ['test/vectors/**/*.test.ts'] } },
    ],
  },
});
