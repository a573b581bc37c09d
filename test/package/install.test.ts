// The package as a user gets it, in empty projects outside the checkout. Run by `npm run test:package`.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { examplesIn } from '../../scripts/examples'
import { projectRoot, startProgram } from '../support/app'
import { startPyatspi } from '../support/pyatspi'

const scratch = mkdtempSync(join(tmpdir(), 'gtk-access-package-'))
const [example] = examplesIn(join(projectRoot, 'README.md'))
const tool = (name) => join(projectRoot, 'node_modules/.bin', name)
let tarball, desktop

function run(cwd, command, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0)
  return stdout + stderr
}

function project(name, ...packages) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true }))
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', ...packages])
  return folder
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const repository = join(scratch, 'repository')
  const isSource = (path) => !/^(\.git|node_modules|build|dist|prebuilds)$/.test(relative(projectRoot, path))
  cpSync(projectRoot, repository, { recursive: true, filter: isSource })
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost']
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']])
    run(repository, 'git', args)
  return `git+${pathToFileURL(repository)}`
}

/** Copied, since compiling it again would take minutes and test nothing of ours. */
function addNodeGtk(folder) {
  run(folder, 'npm', [
    'install',
    '--no-audit',
    '--no-fund',
    '--ignore-scripts',
    `node-gtk@${require('node-gtk/package.json').version}`,
    '@types/node@20',
  ])
  cpSync(
    join(projectRoot, 'node_modules/node-gtk/lib/binding'),
    join(folder, 'node_modules/node-gtk/lib/binding'),
    { recursive: true },
  )
}

async function expectOnBus(folder, file, name, env = {}) {
  const py = await startPyatspi(desktop)
  const program = startProgram(desktop, [file], { cwd: folder, env })
  try {
    expect(await py`app_pid = ${program.child.pid}; find(${name}).getRoleName()`, program.stderr).toBe(
      'slider',
    )
    expect(program.takeComplaints()).toEqual([])
  } finally {
    program.child.kill()
  }
}

beforeAll(async () => {
  desktop = await startDesktop()
  run(projectRoot, 'npm', ['pack', '--pack-destination', scratch])
  tarball = join(scratch, readdirSync(scratch)[0])
})

afterAll(async () => {
  await desktop.stop()
  rmSync(scratch, { recursive: true })
})

test('the tarball has the addon, and no tests or stand-in', () => {
  const files = run(scratch, 'tar', ['tzf', tarball])
  expect(files).toContain(`prebuilds/${process.platform}-${process.arch}/gtk_access.node`)
  expect(files).not.toMatch(/^package\/(test|samples|bench|build|lib)\/|tsbuildinfo/m)
})

test('publint and Are the Types Wrong find nothing', () => {
  expect(run(scratch, tool('publint'), ['run', tarball, '--strict'])).not.toMatch(/Errors|Warnings/)
  // vitest can only be imported, so its entry point is an ES module.
  run(scratch, tool('attw'), [tarball, '--profile', 'node16', '--exclude-entrypoints', 'testing/vitest'])
  run(scratch, tool('attw'), [tarball, '--profile', 'esm-only', '--entrypoints', 'testing/vitest'])
})

describe.each(['tarball', 'git'])('installed from a %s', (source) => {
  let folder
  beforeAll(() => {
    folder = project(source, source === 'git' ? gitUrl() : tarball)
    addNodeGtk(folder)
    run(folder, 'npx', ['node-gtk', 'generate-types', 'Gtk-3.0', '--no-docs', '--outdir', 'types'])
  })

  test("the README's example compiles, and is seen on the bus as CommonJS and as an ES module", async () => {
    for (const extension of ['cts', 'mts']) writeFileSync(join(folder, `dial.${extension}`), example.source)
    const options = ['--strict', '--module', 'nodenext', '--types', 'node', '--outDir', '.']
    // The generated declarations have errors of their own, so the next test checks ours without them.
    run(folder, tool('tsc'), [...options, '--skipLibCheck', 'dial.cts', 'dial.mts', 'types/node-gtk.d.ts'])
    for (const file of ['dial.cjs', 'dial.mjs']) await expectOnBus(folder, file, 'Volume')
  })

  test('every entry point type-checks with no paths or skipLibCheck', () => {
    const entries = ['atk', 'gtk3', 'gtk4', 'atspi', 'testing', 'macos', 'bundle']
    const imports = entries.map((entry) => `export * as ${entry} from 'gtk-access/${entry}'\n`).join('')
    for (const extension of ['cts', 'mts']) writeFileSync(join(folder, `all.${extension}`), imports)
    run(folder, tool('tsc'), ['--strict', '--module', 'nodenext', '--noEmit', 'all.cts', 'all.mts'])
  })

  test('the command runs', () => {
    expect(run(folder, 'npx', ['gtk-access', '--help'])).toContain('audit')
  })
})

describe('with no addon for this platform', () => {
  let folder, installed
  beforeAll(() => {
    folder = project('source', tarball)
    installed = join(folder, 'node_modules/gtk-access')
    rmSync(join(installed, 'prebuilds'), { recursive: true })
  })

  test('a missing tool does not stop the install, and the bundle entry point needs nothing native', () => {
    const bare = join(scratch, 'bin')
    mkdirSync(bare)
    symlinkSync(process.execPath, join(bare, 'node'))
    expect(run(installed, process.execPath, ['scripts/install.mjs'], { PATH: bare })).toMatch(
      /cannot be built without meson.*apt install/,
    )
    expect(existsSync(join(folder, 'node_modules/node-gtk'))).toBe(false)
    const script = `require('gtk-access/bundle').mainBundle(); console.log(process.report.getReport().sharedObjects.join())`
    expect(run(folder, process.execPath, ['-e', script])).not.toMatch(/glib|gtk/)
  })

  test('loading says which tool was missing, and a rebuild fixes it', () => {
    addNodeGtk(folder)
    rmSync(join(installed, 'prebuilds'), { recursive: true, force: true })
    expect(
      spawnSync(process.execPath, ['-e', "require('gtk-access/atk')"], { cwd: folder, encoding: 'utf8' })
        .stderr,
    ).toMatch(/without meson.*npm rebuild gtk-access/)
    run(folder, 'npm', ['rebuild', 'gtk-access'])
    expect(existsSync(join(installed, 'build/native/gtk_access.node'))).toBe(true)
  })

  test('a GTK 4 app loads no GTK 3 and no ATK', async () => {
    const source = example.source.replace("'3.0'", "'4.0'").replace('gtk-access/gtk3', 'gtk-access/gtk4')
    const start = source.slice(0, source.indexOf('const window'))
    writeFileSync(
      join(folder, 'four.mts'),
      `${start}const window = new Gtk.Window({ child: new Dial() })
      window.present()
      if (/libgtk-3|libatk/.test((process.report.getReport() as any).sharedObjects.join())) throw new Error('GTK 3 is loaded')
      gi.require('GLib', '2.0').MainLoop.new(null, false).run()`,
    )
    execFileSync(tool('tsc'), ['--noCheck', '--module', 'nodenext', 'four.mts'], { cwd: folder })
    await expectOnBus(folder, 'four.mjs', 'Volume')
  })
})
