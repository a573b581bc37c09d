// The tests that need no display, bus, addon or build. They import lib/ as source.
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    name: 'unit',
    root: `${import.meta.dirname}/../..`,
    include: ['test/unit/**/*.test.ts'],
    // Loading lib/ afresh for each file would take longer than all the tests do.
    pool: 'threads',
    isolate: false,
    // For the few that go through a million rows, on a busy machine.
    testTimeout: 30_000,
  },
})
