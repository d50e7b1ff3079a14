import { build } from 'esbuild';

await build({
  entryPoints: { chipbench: 'cli/main.ts' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  outdir: process.env.OUT_DIR ?? 'dist',
});
