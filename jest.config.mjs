export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // These are slow, or need Chromium, PostgreSQL or the npm registry, and have commands of their own.
  testPathIgnorePatterns: ['/test/(slow|browser|cluster|package)/'],
  // A dynamic import names the compiled file.
  moduleNameMapper: { '^(\\..*/shared-queue)\\.js$': '$1' },
  // Looking up a global in jest's sandbox takes longer than the arithmetic around it.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Array', 'Object', 'String', 'Map', 'Float64Array'],
  // Jest's default leaves a core idle, which is half of a small machine.
  maxWorkers: '100%',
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
