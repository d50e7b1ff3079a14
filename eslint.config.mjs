import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const engine = ['isa', 'assembler', 'emulator'];
const servers = ['debug-adapter', 'language-server'];

/** What each layer may import. See docs/architecture.md. */
const layers = {
  isa: [],
  assembler: ['isa'],
  emulator: ['isa'],
  project: engine,
  'debug-adapter': [...engine, 'project'],
  'language-server': [...engine, 'project'],
  cli: [...engine, 'project', ...servers],
  extension: [...engine, 'project', ...servers],
};

const protocolPackages = '^(@vscode/debug(adapter|protocol)|vscode-languageserver(-protocol|-types)?)(/|$)';

function importRule(layer, { protocol }) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !layers[layer].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `${layer}/ may import only the layers below it.` },
  ];
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only extension/ imports vscode.' });
  if (!protocol) patterns.push({ regex: protocolPackages, message: 'Only a protocol layer imports protocol types.' });
  if (engine.includes(layer)) {
    patterns.push({ regex: `^(node:.*|${builtinModules.join('|')})$`, message: `${layer}/ must run in a browser.` });
  }
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['dist', '.code-server', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['cli/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportExpression',
          message: "The bundler would load modules lazily, and the cores' tables would not be constant.",
        },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  ...Object.keys(layers).map((layer) => ({ files: [`${layer}/**`], rules: importRule(layer, { protocol: false }) })),
  { files: ['debug-adapter/dap/**'], rules: importRule('debug-adapter', { protocol: true }) },
  { files: ['language-server/lsp/**'], rules: importRule('language-server', { protocol: true }) },
  { files: engine.map((layer) => `${layer}/**`), rules: { 'no-restricted-globals': ['error', 'Buffer', 'process'] } },
);
