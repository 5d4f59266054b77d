import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const MAY_IMPORT = {
  core: [],
  rule: ['core'],
  schema: ['core', 'rule'],
  bytes: ['core'],
  project: ['core'],
  io: ['core', 'bytes', 'project'],
  format: ['core', 'io'],
  task: ['core', 'rule', 'project', 'io', 'task'],
  app: ['core', 'rule', 'schema', 'project', 'io', 'task', 'app'],
};

const depConstraints = Object.entries(MAY_IMPORT).map(([layer, allowed]) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: allowed.map((other) => `layer:${other}`),
}));

const NODE_BUILT_INS = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This package also runs in browsers.',
};
const CORE_INTERNALS = {
  group: ['@fieldcast/core/*', '!@fieldcast/core/runtime'],
  message: 'Rules use the public plugin API.',
};
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['**/dist/', '.nx/', '**/fixtures/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{apps,libs}/*/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  { files: ['libs/{core,formulas}/src/**'], rules: forbid(NODE_BUILT_INS) },
  { files: ['libs/rules-*/src/**'], rules: forbid(NODE_BUILT_INS, CORE_INTERNALS) },
  { files: ['**/*.{js,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['**/test/**'], languageOptions: { globals: globals.jest } },
);
