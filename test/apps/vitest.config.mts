import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/apps/*.test.ts'],
    reporters: 'verbose',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    server: { deps: { external: [/\/dist\//] } },
  },
})
