// Compiles lib/ to dist/, file for file. The modules that apps load are joined into a few chunks, behind small
// files of their own names, since finding and reading a hundred modules costs more than running them.
import { readdirSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { defineConfig } from 'rolldown'

/** A module goes in the first chunk that matches it. */
const chunks = {
  // What gtk-access/macos needs to see what is loaded, without starting the addon.
  basics: /^(gobject\/namespaces\.|common\/)/,
  // The client needs these and none of the checks.
  roles: /^description\/schema\/roles\./,
  // An app that only sets GTK 4's attributes needs these and none of the checks.
  reader: /^description\/(orca\/(version|words)|tree\/listeners)\./,
  // What makeAccessible needs. The rest waits until a toolkit wants an accessible.
  checks: /^description\/(schema\/|(tree\/live\/regions|keyboard\/(text\/)?needs)\.)/,
  description: /^description\/(?!keyboard)/,
  // Loaded by the first key.
  keyboard: /^description\/keyboard/,
  gobject:
    /^(gobject\/(?!bus)|gtk\/(?!pango|input-method|redraws|described-classes|standard-keys|widget-construction))/,
  // Both toolkits use it, and it needs the checks, which an app that only sets attributes does not.
  classes: /^gtk\/(?!input-method|redraws)/,
  // Both toolkits use it once a widget has a tree.
  redraws: /^gtk\/redraws/,
  // Loaded when a widget that takes keys first has the focus.
  'input-method': /^gtk\/input-method/,
  'gtk3-entry': /^gtk3\/(describe|keys|lazy-atk|toolkit)\./,
  atk: /^(atk|adapters\/atk)\//,
  gtk3: /^gtk3\/(?!index)/,
  // The client uses it too.
  protocol: /^protocol\//,
  client: /^atspi\/(?!index)/,
  'gtk4-entry': /^gtk4\/(?!index|(described|direct|fallback)\/)/,
  gtk4: /^(gtk4\/(?!index)|adapters\/dbus\/|gobject\/bus)/,
}

const groups = Object.entries(chunks).map(([name, pattern], index, all) => ({
  name,
  test: (id) => pattern.test(relative('lib', id)),
  priority: all.length - index,
}))
const files = readdirSync('lib', { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file))
const output = { dir: 'dist', comments: false, minifyInternalExports: false }

export default defineConfig([
  {
    input: Object.fromEntries(files.map((file) => [file.replace(/\.ts$/, ''), `lib/${file}`])),
    platform: 'node',
    external: (id) => !/^[.#/]/.test(id),
    resolve: { alias: { '#atk': resolve('lib/atk/namespace.ts') } },
    output: {
      ...output,
      format: 'cjs',
      strict: true,
      chunkFileNames: 'chunks/[name].js',
      codeSplitting: { groups },
    },
  },
  // vitest is an ES module, so its entry point is one too, over the same files.
  {
    input: { 'testing/vitest': 'lib/testing/vitest.mts' },
    external: (_, importer) => importer !== undefined,
    makeAbsoluteExternalsRelative: false,
    output: { ...output, format: 'esm', entryFileNames: '[name].mjs' },
  },
])
