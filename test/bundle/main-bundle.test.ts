import { execFileSync } from 'node:child_process'
import { constants, copyFileSync, mkdirSync, renameSync, symlinkSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { infoPlist, tree } from './support'

const script = `
const bundle = require(${JSON.stringify(resolve('dist/bundle'))}).mainBundle()
const native = Object.keys(require.cache).filter((file) => /node-gtk|\\.node$/.test(file))
console.log(JSON.stringify({ ...bundle, icon: bundle.findResource('icon', 'png'), native }))`

const app = {
  'X.app/Contents/Info.plist': infoPlist({
    CFBundleIdentifier: 'org.example.X',
    CFBundleExecutable: 'launcher',
  }),
  'X.app/Contents/MacOS/launcher': '',
  'X.app/Contents/Resources/icon.png': '',
  'X.app/Contents/Resources/app/main.js': script,
  'outside.js': script,
}

const run = (node: string, file: string, env = {}) =>
  JSON.parse(execFileSync(node, [file], { encoding: 'utf8', env: { ...process.env, ...env } }))

const pathsOf = (bundle: string, executable: string) => ({
  path: bundle,
  resourcePath: join(bundle, 'Contents/Resources'),
  executablePath: join(bundle, 'Contents/MacOS', executable),
  icon: join(bundle, 'Contents/Resources/icon.png'),
  id: 'org.example.X',
  native: [],
})

test('every path follows when the .app is renamed and moved to a path with spaces and accents', () => {
  const root = tree(app)
  const before = join(root, 'X.app')
  const after = join(root, 'Mes applications/Éditeur de café.app')
  const main = 'Contents/Resources/app/main.js'
  copyFileSync(process.execPath, join(before, 'Contents/MacOS/node'), constants.COPYFILE_FICLONE)
  expect(run(process.execPath, join(before, main))).toMatchObject(pathsOf(before, 'launcher'))

  mkdirSync(dirname(after))
  renameSync(before, after)
  expect(run(process.execPath, join(after, main))).toMatchObject(pathsOf(after, 'launcher'))
  const ownNode = join(after, 'Contents/MacOS/node')
  const libraries = { DYLD_FALLBACK_LIBRARY_PATH: join(process.execPath, '../../lib') }
  expect(run(ownNode, join(root, 'outside.js'), libraries)).toMatchObject(pathsOf(after, 'node'))
})

test('a link to the script finds the bundle', () => {
  const root = tree(app)
  symlinkSync(join(root, 'X.app/Contents/Resources/app/main.js'), join(root, 'command'))
  expect(run(process.execPath, join(root, 'command'))).toMatchObject(pathsOf(join(root, 'X.app'), 'launcher'))
})

test("outside a bundle it is the executable's directory, even under a folder that is only named .app", () => {
  const found = run(process.execPath, join(tree({ 'my.app/main.js': script }), 'my.app/main.js'))
  const directory = dirname(process.execPath)
  expect(found).toMatchObject({ path: directory, resourcePath: directory, executablePath: process.execPath })
  expect(found.id).toBeUndefined()
})

test.each([
  ['X.app/Contents/MacOS/node', 'X.app', 'org.example.X'],
  ['X.app/Contents/Executables/MacOS/node', 'X.app', 'org.example.X'],
  ['X.app/Contents/Resources/bin/node', 'X.app/Contents/Resources/bin', undefined],
  ['X.app/Contents/Resources/node', 'X.app/Contents/Resources', undefined],
])('with CFProcessPath at %s and the script elsewhere, it is %s', (executable, path, id) => {
  const root = tree(app)
  const found = run(process.execPath, join(root, 'outside.js'), { CFProcessPath: join(root, executable) })
  expect([found.path, found.executablePath, found.id]).toEqual([join(root, path), join(root, executable), id])
})
