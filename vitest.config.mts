import { defineConfig } from 'vitest/config'
import { filesOnMac, sayWhatIsLeftOut } from './test/support/mac-files.mts'
import unit from './test/unit/vitest.config.mts'

// No test is retried by default. See `retryBecause` in test/support/retry.ts.
const shared = {
  // node-gtk aborts in a worker thread.
  pool: 'forks',
  testTimeout: 90_000,
  hookTimeout: 90_000,
  expect: { poll: { timeout: 20_000, interval: 25 } },
  // Tests load the build exactly as a user's Node would.
  server: { deps: { external: [/\/dist\//] } },
}

const project = (name: string, include: string[], settings = {}) => ({
  test: { ...shared, name, include, ...settings },
})

function projectsFor(mode: string) {
  // Installing the package needs the registry and takes minutes, so it has a command of its own.
  if (mode === 'package')
    return [project('package', ['test/package/*.test.ts'], { testTimeout: 600_000, hookTimeout: 1_200_000 })]
  if (process.platform === 'darwin') {
    const { run, leftOut } = filesOnMac(process.cwd())
    console.error(sayWhatIsLeftOut(leftOut))
    return [project('suite', run), unit]
  }
  return [
    project('suite', ['test/**/*.test.ts', '!test/{package,conformance,apps,unit}/**']),
    ...['gtk3', 'gtk4'].map((toolkit) =>
      project(toolkit, ['test/conformance/*.test.ts'], { provide: { toolkit } }),
    ),
    unit,
  ]
}

export default defineConfig(({ mode }) => ({
  test: {
    projects: projectsFor(mode),
    // Much of a test's time goes in waiting for Orca to be quiet, so two cores can serve three.
    maxWorkers: 3,
    reporters: ['default', './test/support/reporter.mts'],
  },
}))
