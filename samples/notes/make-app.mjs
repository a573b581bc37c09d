// Lays the sample out as a .app: make-app.mjs gtk3|gtk4 OUTPUT ADDON. GTK comes from the system.
import { execFileSync } from 'node:child_process'
import {
  constants,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readPropertyList } from 'gtk-access/bundle'
import ts from 'typescript'

const [toolkit, output = '', addon = ''] = process.argv.slice(2)
if (!/^gtk[34]$/.test(toolkit ?? '') || !output.endsWith('.app') || !addon) {
  console.error('Usage: make-app.mjs gtk3|gtk4 OUTPUT.app ADDON')
  process.exit(2)
}

const sample = dirname(fileURLToPath(import.meta.url))
const project = resolve(sample, '../..')
const contents = resolve(output, 'Contents')
const resources = join(contents, 'Resources')
const code = join(resources, 'app')
const info = /** @type {{ CFBundleName: string, CFBundleExecutable: string }} */ (
  readPropertyList(join(sample, 'resources/Info.plist'))
)

/**
 * @param {string} path
 * @param {string | Buffer} content
 */
function write(path, content, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, content, { mode })
}

/** An .icns file can hold a PNG as it is; `ic08` says that it is 256 pixels square. */
function writeIcon() {
  const png = readFileSync(join(resources, 'icon.png'))
  const header = Buffer.from('icns....ic08....')
  header.writeUInt32BE(png.length + 16, 4)
  header.writeUInt32BE(png.length + 8, 12)
  write(join(resources, 'icon.icns'), Buffer.concat([header, png]))
}

/** macOS finds the bundle from the running executable's path, and lists the process under that file's name. */
function copyNode() {
  const node = join(contents, 'MacOS', info.CFBundleName)
  cpSync(process.execPath, node, { mode: constants.COPYFILE_FICLONE, dereference: true })
  // Homebrew's Node is mostly a shared library, which it looks for in ../lib.
  const libraries = resolve(process.execPath, '../../lib')
  for (const name of existsSync(libraries) ? readdirSync(libraries) : []) {
    if (name.startsWith('libnode.'))
      cpSync(join(libraries, name), join(contents, 'lib', name), { dereference: true })
  }
  try {
    execFileSync(node, ['--version'], { env: {}, stdio: ['ignore', 'ignore', 'inherit'] })
  } catch {
    console.error(
      `${process.execPath} does not run once it is moved; build the app with a Node from nodejs.org`,
    )
    process.exit(1)
  }
}

/**
 * The Finder passes no script and hardly any PATH, so this names the one, and runs no command from the other. An empty
 * PATH becomes the system's, where newer Linux image loaders look for their sandbox.
 */
function writeLauncher() {
  const script = `#!/bin/sh
here=\${0%/*}
export PATH="\${PATH:-/usr/bin:/bin}"
exec "$here/${info.CFBundleName}" "$here/../Resources/app/notes/${toolkit}.js" "$@"
`
  write(join(contents, 'MacOS', info.CFBundleExecutable), script, 0o755)
}

function compileSample() {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }
  const support = ['gi.ts', `${toolkit}.ts`].map((name) => `support/${name}`)
  const own = readdirSync(sample).flatMap((name) => (name.endsWith('.ts') ? `notes/${name}` : []))
  for (const file of [...support, ...own]) {
    const { outputText } = ts.transpileModule(readFileSync(join(sample, '..', file), 'utf8'), {
      compilerOptions,
    })
    write(join(code, file.replace(/\.ts$/, '.js')), outputText)
  }
  write(join(code, 'package.json'), '{ "private": true, "type": "commonjs" }\n')
}

/** Copies the packages that really load, which leaves out node-gtk's compiler tools. */
function copyPackages() {
  const load = `['node-gtk', 'gtk-access/macos', 'gtk-access/bundle'].forEach((name) => require(name))
    Object.keys(require.cache).join('\\n')`
  const loaded = execFileSync(process.execPath, ['-p', load], { cwd: project, encoding: 'utf8' }).split('\n')
  const packages = new Set(
    loaded.flatMap((file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  )
  for (const folder of packages) {
    const isNodeGtk = folder.endsWith('/node-gtk')
    /** @param {string} path */
    const filter = (path) => !isNodeGtk || /^(lib|package\.json|LICENSE|$)/.test(relative(folder, path))
    cpSync(folder, join(code, folder.slice(folder.indexOf('/node_modules/'))), { recursive: true, filter })
  }
  const library = join(code, 'node_modules', 'gtk-access')
  for (const name of ['package.json', 'LICENSE', 'dist'])
    cpSync(join(project, name), join(library, name), { recursive: true })
  cpSync(addon, join(library, 'prebuilds', `${process.platform}-${process.arch}`, 'gtk_access.node'))
}

rmSync(contents, { recursive: true, force: true })
cpSync(join(sample, 'resources'), resources, { recursive: true })
renameSync(join(resources, 'Info.plist'), join(contents, 'Info.plist'))
writeIcon()
copyNode()
writeLauncher()
compileSample()
copyPackages()
