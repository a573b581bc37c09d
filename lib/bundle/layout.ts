import { basename, join } from 'node:path'
import { findDirectory, findEntry } from './files'

/** Where a bundle keeps its parts. */
export interface Layout {
  resourcePath: string
  infoFile: string | undefined
  /** Where to look for the executable, best first. */
  executableDirectories: string[]
}

const SUPPORT_DIRECTORIES = ['Contents', 'Resources', 'Support Files']

const infoFileIn = (directory: string): string | undefined =>
  findEntry(directory, 'Info-macos.plist') ?? findEntry(directory, 'Info.plist')

const isNamed = (path: string, name: string): boolean => basename(path).toLowerCase() === name.toLowerCase()

/** Chooses among CFBundle's four layouts by the first support directory that is present. */
export function layoutOf(root: string): Layout {
  const names = /\.framework$/i.test(root) ? ['Resources', ...SUPPORT_DIRECTORIES] : SUPPORT_DIRECTORIES
  const support = names.map((name) => findDirectory(root, name)).find((path) => path !== undefined)
  if (support === undefined) {
    // The Info.plist in such a directory belongs to the bundle above it.
    const isPartOfBundle = SUPPORT_DIRECTORIES.some((name) => isNamed(root, name))
    const infoFile = isPartOfBundle ? undefined : infoFileIn(root)
    return { resourcePath: root, infoFile, executableDirectories: [root] }
  }
  const executableDirectories = [
    findDirectory(support, 'MacOS'),
    findDirectory(support, 'Executables', 'MacOS'),
    findDirectory(root, 'MacOS'),
    root,
  ].filter((path) => path !== undefined)
  const resourcePath = isNamed(support, 'Resources')
    ? support
    : (findDirectory(support, 'Resources') ?? join(support, 'Resources'))
  return { resourcePath, infoFile: infoFileIn(support), executableDirectories }
}
