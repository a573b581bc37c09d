import { defineConfig } from 'vitest/config'
import { filesOnMac, sayWhatIsLeftOut } from './test/support/mac-files.mts'

const suite = { name: 'suite', include: ['test/**/*.test.ts', '!test/{package,conformance,apps}/**'] }
const conformance = ['gtk3', 'gtk4'].map((toolkit) => ({
  name: toolkit,
  include: ['test/conformance/*.test.ts'],
  provide: { toolkit },
}))
// Installing the package needs the registry and takes minutes, so it has a command of its own.
const installation = {
  name: 'package',
  include: ['test/package/*.test.ts'],
  testTimeout: 600_000,
  hookTimeout: 1_200_000,
}

function filesFor(mode: string) {
  if (mode !== 'package' && process.platform === 'darwin') {
    const { run, leftOut } = filesOnMac(process.cwd())
    console.error(sayWhatIsLeftOut(leftOut))
    return { include: run }
  }
  const projects = mode === 'package' ? [installation] : [suite, ...conformance]
  return { projects: projects.map((test) => ({ extends: true as const, test })) }
}

export default defineConfig(({ mode }) => ({
  test: {
    ...filesFor(mode),
    // node-gtk aborts in a worker thread.
    pool: 'forks',
    maxWorkers: 2,
    // Orca hears a key apart from the app's event for it, and now and then misses one that comes first.
    // It can also miss a GTK 4 window that follows the last test's; see docs/limits.md.
    retry: { count: 2, condition: /Orca did not say/ },
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
    // Tests load the build exactly as a user's Node would.
    server: { deps: { external: [/\/dist\//] } },
  },
}))
