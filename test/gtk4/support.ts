import { execFileSync } from 'node:child_process'
import { beforeAll, beforeEach, test } from 'vitest'
import { useApp } from '../support/app'

const version =
  process.env.GTK_ACCESS_TEST_GTK4 ??
  execFileSync('pkg-config', ['--modversion', 'gtk4'], { encoding: 'utf8' })

/** The x of the GTK 4.x that the apps run on. */
export const minor = Number(version.split('.')[1])

/** A test that an older GTK skips, with the version as its reason. */
export function testFrom(needed, name, body) {
  test(name, (context) => {
    context.skip(minor < needed, `needs GTK 4.${needed}, and this is 4.${minor}`)
    return body()
  })
}

/** For a file whose tests all need the fallback, which is for GTK 4.18 and later. */
export function useFallback() {
  beforeEach(({ skip }) => skip(minor < 18, `needs GTK 4.18, and this is 4.${minor}`))
  return useGtk4({ GTK_ACCESS_FALLBACK: '1' })
}

/** As useApp. The app also has `minor`, and collects the package's warnings. */
export function useGtk4(env = {}) {
  const app = useApp('gtk4', { NODE_NO_WARNINGS: '1', ...env })
  beforeAll(async () => {
    await app.run((minor) => {
      Object.assign(globalThis, { minor, warnings: [] })
      process.on('warning', ({ name, message }) => name === 'GtkAccessWarning' && warnings.push(message))
    }, minor)
    await app.py`
      def outline(node):
          return [node.getRoleName().replace("push ", ""), node.name, *[outline(child) for child in node]]

      def names(node):
          return [child.name for child in node]

      def place(node):
          own, parent = (each.queryComponent().getExtents(pyatspi.WINDOW_COORDS) for each in (node, find("Subject")))
          return [own.x - parent.x, own.y - parent.y, own.width, own.height]`
  })
  return {
    ...app,
    takeWarnings: () =>
      app.run(async () => {
        await new Promise(setImmediate)
        return warnings.splice(0)
      }),
  }
}
