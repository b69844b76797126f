export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These need Chromium, PostgreSQL and the npm registry, and have commands of their own.
  testPathIgnorePatterns: ['/test/(browser|cluster|package)/'],
  // A dynamic import names the compiled file.
  moduleNameMapper: { '^(\\..*/shared-queue)\\.js$': '$1' },
  testTimeout: 60_000,
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, useDefineForClassFields: false },
        },
      },
    ],
  },
};
