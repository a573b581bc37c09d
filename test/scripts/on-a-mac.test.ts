// `npm test` and set-up as they would go on a Mac.
import { execFile, execFileSync } from 'node:child_process'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { startDesktop } from 'gtk-access/testing'
import { expect, onTestFinished, test } from 'vitest'
import { tree } from '../bundle/support'
import { projectRoot } from '../support/app'
import { filesOnMac } from '../support/mac-files.mjs'

test('a file is left out if it reaches the private desktop, unless it knows what to do on a Mac', () => {
  const root = tree({
    'test/a/plain.test.ts': "import { test } from 'vitest'\nimport './loop'",
    'test/a/loop.ts': "import './loop'",
    'test/a/direct.test.ts': "import {\n  startDesktop,\n} from 'gtk-access/testing'",
    'test/a/far.test.ts': "import { useApp } from '../support/app'",
    'test/support/app.ts': "export * from './client'",
    'test/support/client.ts': "import { connect } from 'gtk-access/atspi'",
    'test/b/adapted.test.ts': "import '../support/app'\nimport { useDesktop } from '../macos/support'",
    'test/macos/support.ts': "import 'gtk-access/testing'",
  })
  expect(filesOnMac(root)).toEqual({
    run: ['test/a/plain.test.ts', 'test/b/adapted.test.ts'],
    adapted: ['test/b/adapted.test.ts'],
    leftOut: ['test/a/direct.test.ts', 'test/a/far.test.ts'],
  })
})

test('the unit tests and the contract run there', () => {
  const args = ['list', '--filesOnly', '--config', 'test/scripts/fixtures/on-a-mac.config.mts']
  const options = { cwd: projectRoot, encoding: 'utf8', stdio: 'pipe' } as const
  const files = execFileSync(process.execPath, ['node_modules/vitest/vitest.mjs', ...args], options)
  expect(files).toContain('test/unit/')
  expect(files).toContain('test/macos/contract.test.ts')
})

test('the adapted files pass with a screen, the library and none of our Linux tools', async () => {
  const desktop = await startDesktop()
  onTestFinished(() => desktop.stop())
  const folder = tree()
  for (const tool of ['python3', 'perl', 'pkg-config', 'sh'])
    symlinkSync(
      execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(),
      join(folder, tool),
    )
  const library = join(projectRoot, 'build/test/macos')
  const env = { ...desktop.env, PATH: folder, GI_TYPELIB_PATH: library, LD_LIBRARY_PATH: library }
  const { adapted, leftOut } = filesOnMac(projectRoot)
  const report = join(folder, 'report.json')
  const options = [
    '--config',
    'test/scripts/fixtures/on-a-mac.config.mts',
    '--maxWorkers=1',
    '--reporter=json',
  ]
  // The files that are left out are asked for too, to see that they do not run.
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    ...options,
    `--outputFile=${report}`,
    ...adapted,
    ...leftOut,
  ]
  const { stderr, code } = await promisify(execFile)(process.execPath, args, { cwd: projectRoot, env }).catch(
    (failure) => failure,
  )

  expect(stderr.match(/^On macOS.*/gm)).toEqual([
    expect.stringMatching(`${leftOut.length} test files .* left out, from test/{.*conformance`),
  ])
  const files = JSON.parse(readFileSync(report, 'utf8')).testResults
  expect(files.map(({ name }) => name).sort()).toEqual(adapted.map((file) => join(projectRoot, file)))
  const failed = files
    .flatMap(({ assertionResults }) => assertionResults)
    .filter(({ status }) => status === 'failed')
    .map(({ fullName, failureMessages }) => `${fullName}: ${failureMessages.join('\n')}`)
  // The message names them, since CI's summary gives only its first line.
  expect(failed, `${failed[0] ?? ''}\nA test that needs Linux must be skipped onRealMac`).toEqual([])
  const contract = files.find(({ name }) => name.endsWith('contract.test.ts'))
  expect(contract.assertionResults).toContainEqual(expect.objectContaining({ status: 'passed' }))
  expect(code, stderr).toBeUndefined()
}, 240_000)

test("set-up builds the addon and nothing that needs Linux's libraries", () => {
  const folder = tree({
    'mac.ini': `[binaries]\nc = 'cc'\npkgconfig = 'pkg-config'\n[host_machine]
system = 'darwin'\ncpu_family = 'aarch64'\ncpu = 'aarch64'\nendian = 'little'\n`,
  })
  const build = join(folder, 'build')
  const meson = (...args: string[]) => execFileSync('meson', args, { cwd: projectRoot, encoding: 'utf8' })
  meson('setup', build, '-Ddevelopment=true', '--cross-file', join(folder, 'mac.ini'))
  const targets = JSON.parse(meson('introspect', '--targets', build))
  expect(targets.filter((target) => target.build_by_default).map(({ name }) => name)).toEqual(['gtk_access'])
})
