import { defineConfig } from 'vitest/config'

export default defineConfig(({ mode }) => ({
  test: {
    // Installing the package needs the registry and takes minutes, so it has a command of its own.
    include: mode === 'package' ? ['test/package/*.test.ts'] : ['test/**/*.test.ts', '!test/package/**'],
    // node-gtk aborts in a worker thread.
    pool: 'forks',
    maxWorkers: 2,
    testTimeout: mode === 'package' ? 600_000 : 90_000,
    hookTimeout: mode === 'package' ? 1_200_000 : 90_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
    // Tests load the build exactly as a user's Node would.
    server: { deps: { external: [/\/dist\//] } },
  },
}))
