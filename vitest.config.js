import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{shared,browser,stores,package,peers}/**'],
        },
      },
      ...['shared', 'browser', 'stores', 'package', 'peers'].map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/**/*.test.ts`] },
      })),
    ],
    setupFiles: ['test/support/setup.ts'],
    // Many tests wait for a server, so the core that vitest would keep for itself has room.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 60_000,
    // Far from UTC, so that any use of the machine's zone shows.
    env: { TZ: 'Pacific/Chatham' },
  },
});
