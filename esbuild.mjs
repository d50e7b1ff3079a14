// `npm run build [-- TARGET...]` builds into dist/, or into OUT_DIR. With no target it builds them all.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { require as requireTypeScript } from 'tsx/cjs/api';

const outdir = process.env.OUT_DIR ?? 'dist';

// minifySyntax inlines constants across files, which the cores' speed depends on. Names stay, for stack traces.
const common = { bundle: true, minifySyntax: true, metafile: true, logLevel: 'warning', outdir };
const forNode = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

function write(file, text) {
  fs.mkdirSync(path.dirname(path.join(outdir, file)), { recursive: true });
  fs.writeFileSync(path.join(outdir, file), text);
}

function webviewPages() {
  const pages = fs.readdirSync('extension/webviews').map((name) => [name, `extension/webviews/${name}/main.tsx`]);
  return Object.fromEntries(pages.filter(([, file]) => fs.existsSync(file)));
}

const targets = {
  async cli() {
    const result = await build({ ...forNode, entryPoints: { chipbench: 'cli/main.ts' } });
    fs.chmodSync(path.join(outdir, 'chipbench.js'), 0o755);
    return result;
  },
  extension: () => build({ ...forNode, entryPoints: { extension: 'extension/main.ts' }, external: ['vscode'] }),
  webviews: () => build({ ...common, entryPoints: webviewPages(), target: 'es2023', outdir: `${outdir}/webviews` }),
  async grammars() {
    const { grammars } = requireTypeScript('./syntaxes/grammars.ts', import.meta.url);
    for (const [languageId, grammar] of grammars()) write(`syntaxes/${languageId}.json`, JSON.stringify(grammar));
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(targets, name));
if (unknown) throw new Error(`There is no target "${unknown}". Choose from: ${Object.keys(targets).join(', ')}.`);

const outcomes = await Promise.allSettled(
  (asked.length > 0 ? asked : Object.keys(targets)).map((name) => targets[name]()),
);
const failures = outcomes.filter(({ status }) => status === 'rejected');
// esbuild has printed its own errors.
for (const { reason } of failures) if (!reason.errors) console.error(reason);

if (failures.length > 0) {
  process.exitCode = 1;
} else if (asked.length === 0) {
  const { thirdPartyNotices } = requireTypeScript('./scripts/third-party-notices.ts', import.meta.url);
  const bundled = outcomes.flatMap(({ value }) => Object.keys(value?.metafile.inputs ?? {}));
  write('ThirdPartyNotices.txt', thirdPartyNotices(bundled));
}
