import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The programs that the kit runs, and the package of each family of systems that holds them. */
const packages = {
  Xvfb: { apt: 'xvfb', dnf: 'xorg-x11-server-Xvfb', pacman: 'xorg-server-xvfb' },
  'dbus-daemon': { apt: 'dbus', dnf: 'dbus-daemon', pacman: 'dbus' },
  'at-spi2-core': { apt: 'at-spi2-core', dnf: 'at-spi2-core', pacman: 'at-spi2-core' },
  xdotool: { apt: 'xdotool', dnf: 'xdotool', pacman: 'xdotool' },
  orca: { apt: 'orca', dnf: 'orca', pacman: 'orca' },
} as const

/** Something that the kit needs from the system. */
export type Requirement = keyof typeof packages

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** Where a program is on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(folder, name)).find(isExecutable)
}

/** The file that tells a session bus how to start the accessibility bus. */
export function findBusService(): string | undefined {
  const folders = [...(process.env.XDG_DATA_DIRS ?? '').split(delimiter), '/usr/local/share', '/usr/share']
  return folders
    .filter(Boolean)
    .map((folder) => join(folder, 'dbus-1/services/org.a11y.Bus.service'))
    .find(existsSync)
}

/** What to do about a missing requirement on this system. */
export function cureFor(requirement: Requirement): string {
  const { apt, dnf, pacman } = packages[requirement]
  if (process.platform === 'darwin') return 'AT-SPI is not part of macOS: use a Linux machine or container'
  if (existsSync('/etc/debian_version')) return `run: sudo apt-get install ${apt}`
  if (existsSync('/etc/redhat-release')) return `run: sudo dnf install ${dnf}`
  if (existsSync('/etc/arch-release')) return `run: sudo pacman -S ${pacman}`
  return `install your system's package for ${requirement}`
}

/** Where a requirement is, or `undefined` if it is missing. */
export function locate(requirement: Requirement): string | undefined {
  return requirement === 'at-spi2-core' ? findBusService() : findProgram(requirement)
}

/** Where a requirement is. Throws, with the cure, if it is missing. */
export function need(requirement: Requirement): string {
  const path = locate(requirement)
  if (path === undefined) throw new Error(`${requirement} is not installed; ${cureFor(requirement)}`)
  return path
}
