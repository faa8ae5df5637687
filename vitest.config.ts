import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const BROWSER_TESTS = 'test/**/*.browser.test.ts';
/** Layout, withholding and blocking differ most between the browsers, so even a quick run tests them in both. */
const ALWAYS_IN_BOTH = [
  'test/content/{analyser,shield,truth,release,forms,gate}.browser.test.ts',
  'test/background/guards/network.browser.test.ts',
  'test/popup/popup.browser.test.ts',
];

function inBrowsers(name: string, files: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return {
    test: {
      name,
      ...files,
      maxWorkers: 3,
      // Firefox's driver sometimes loses a navigation on a busy machine.
      retry: process.env.CI ? 1 : 0,
      chaiConfig: { truncateThreshold: 600 },
      sequence: { groupOrder: 1 },
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 20_000 } },
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [BROWSER_TESTS],
          setupFiles: ['test/support/seed.ts'],
          testTimeout: 30_000,
        },
      },
      inBrowsers('browser-core', { include: ALWAYS_IN_BOTH, env: { SIGHTLINE_IN_BOTH: '1' } }),
      inBrowsers('browser-rest', { include: [BROWSER_TESTS], exclude: ALWAYS_IN_BOTH }),
    ],
  },
});
