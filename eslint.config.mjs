import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: a layer may not import the layers named here. */
const mayNotImport = (layer, above, packages = []) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\./)+(${above.join('|')})/` }, ...packages.map((regex) => ({ regex }))] },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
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
  mayNotImport('actuarial', ['files', 'store', 'graphql', 'server', 'cli'], ['^(node:|graphql|type-graphql|typeorm)']),
  mayNotImport('files', ['store', 'graphql', 'server', 'cli']),
  mayNotImport('store', ['files', 'graphql', 'server', 'cli']),
  mayNotImport('graphql', ['server', 'cli']),
  mayNotImport('server', ['cli']),
);
