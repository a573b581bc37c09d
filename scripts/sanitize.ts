// Runs the tests of the addon, and of all that leans on it, under AddressSanitizer and UBSan.
import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'

async function main(): Promise<void> {
  const { buildAddon } = await import('./addon.mjs')
  const { run } = await import('./shell.mjs')
  const flags = ['-Db_sanitize=address,undefined', '-Db_lundef=false', '-Dc_args=-fno-sanitize-recover=all']
  const settings = {
    GTK_ACCESS_ADDON: resolve(buildAddon('build/sanitized', flags)),
    LD_PRELOAD: execFileSync('cc', ['-print-file-name=libasan.so'], { encoding: 'utf8' }).trim(),
    // Node and GTK keep much until they exit; the soak finds our leaks. node-gtk mixes new[] with delete.
    ASAN_OPTIONS: 'detect_leaks=0:alloc_dealloc_mismatch=0',
  }
  const env = { ...process.env, GTK_ACCESS_TEST_APP_ENV: JSON.stringify(settings) }
  const files =
    process.argv.length > 2
      ? process.argv.slice(2)
      : ['test/addon', 'test/atk', 'test/gtk3', 'test/gtk4', 'test/conformance']
  run(['npx', 'vitest', 'run', ...files, '--exclude', '**/{*orca,programs,recipes,keyboard-*}.test.ts'], {
    env,
  })
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
})
