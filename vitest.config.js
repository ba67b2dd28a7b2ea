import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const withFewerCases = globSync('test/**/*.test.ts').filter((file) =>
  readFileSync(file, 'utf8').includes('support/cases.js'),
);

const loadedByNode = {
  experimental: { viteModuleRunner: false, nodeLoader: false },
  execArgv: ['--import', new URL('test/support/load-typescript.mjs', import.meta.url).href],
};

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          ...loadedByNode,
          name: 'unit',
          // Few functions run long enough here to repay V8's last compiler, and a small heap is collected too often.
          execArgv: [
            ...loadedByNode.execArgv,
            '--no-turbofan',
            '--min-semi-space-size=32',
            '--initial-old-space-size=600',
          ],
          include: ['test/**/*.test.ts'],
          exclude: ['test/{shared,browser,stores,package,peers,long,release}/**'],
        },
      },
      {
        extends: true,
        test: {
          ...loadedByNode,
          name: 'long',
          include: ['test/{long,release}/*.test.ts', ...withFewerCases],
          env: { ALL_CASES: '1' },
        },
      },
      ...['shared', 'browser', 'stores', 'package', 'peers'].map((name) => ({
        extends: true,
        // The browser's support module closes Chromium after the file that loaded it.
        test: { name, isolate: name === 'browser', include: [`test/${name}/**/*.test.ts`] },
      })),
    ],
    setupFiles: ['test/support/setup.ts'],
    // Many tests wait for a server, so the core that vitest would keep for itself has room.
    maxWorkers: '100%',
    // Loading src/ afresh takes a second or two for each file. So a test must undo what it changes outside its file.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 60_000,
    // Far from UTC, so that any use of the machine's zone shows.
    env: { TZ: 'Pacific/Chatham' },
  },
});
