import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import noImportCycles from './scripts/no-import-cycles.mjs';

/** From the top down. */
const LAYERS = ['cli', 'server', 'graphql', 'services', 'workers', 'store', 'files', 'actuarial'];

function importsPointDown(layer) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer));
  const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports point down the layers.' }];
  if (layer === 'actuarial')
    patterns.push({ regex: '^(node:|graphql|type-graphql|typeorm)', message: 'Keep it pure.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', 'web/generated'] },
  { linterOptions: { noInlineConfig: true }, languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['test/**/*.ts'], extends: [tseslint.configs.strict] },
  {
    files: ['**/*.{ts,tsx,mts}'],
    ignores: ['test/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    plugins: { graunt: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'graunt/no-import-cycles': 'error' },
  },
  LAYERS.slice(1).map(importsPointDown),
);
