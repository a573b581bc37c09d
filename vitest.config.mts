import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // node-gtk aborts in a worker thread.
    pool: 'forks',
    maxWorkers: 2,
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
    // Tests load the build exactly as a user's Node would.
    server: { deps: { external: [/\/dist\//] } },
  },
})
