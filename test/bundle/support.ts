import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { readPropertyList } from 'gtk-access/bundle'
import { onTestFinished, vi } from 'vitest'

/** A directory of files that lasts for one test. A name that ends in `/` is a directory. */
export function tree(files: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bundle-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name)
    mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true })
    if (!name.endsWith('/')) writeFileSync(path, content)
  }
  return root
}

export const read = (content: string | Uint8Array): any =>
  readPropertyList(join(tree({ 'Info.plist': content }), 'Info.plist'))

export const xml = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
${body}
</plist>
`

export const infoPlist = (entries: Record<string, string>) =>
  xml(
    `<dict>${Object.entries(entries)
      .map(([key, value]) => `<key>${key}</key><string>${value}</string>`)
      .join('\n')}</dict>`,
  )

export const python = (program: string, input = '') =>
  execFileSync('python3', ['-c', `import datetime, json, plistlib, sys\n${program}`], {
    input,
    maxBuffer: 2 ** 26,
  })

/** What Python's plistlib writes for the `value` that some statements set. */
export const plistlib = (statements: string, format: 'XML' | 'BINARY') =>
  python(`${statements}\nsys.stdout.buffer.write(plistlib.dumps(value, fmt=plistlib.FMT_${format}))`)

/** A binary property list of the given objects, with one-byte references. The first is the root. */
export function binary(...objects: number[][]) {
  const offsets = objects.map((_, index) => 8 + objects.slice(0, index).flat().length)
  const trailer = Buffer.alloc(32)
  trailer.set([1, 1], 6)
  trailer[15] = objects.length
  trailer[31] = 8 + objects.flat().length
  return Buffer.concat([Buffer.from('bplist00'), Buffer.from([...objects.flat(), ...offsets]), trailer])
}

/** Collects the warnings of one test, in place of printing them. */
export function watchWarnings() {
  const warnings: string[] = []
  const spy = vi
    .spyOn(process, 'emitWarning')
    .mockImplementation((warning) => void warnings.push(`${warning}`))
  onTestFinished(() => spy.mockRestore())
  return warnings
}

export function onPlatform<Result>(platform: string, run: () => Result) {
  const real = process.platform
  Object.defineProperty(process, 'platform', { value: platform })
  try {
    return run()
  } finally {
    Object.defineProperty(process, 'platform', { value: real })
  }
}
