import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { readPropertyList } from 'gtk-access/bundle'
import { onTestFinished } from 'vitest'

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
