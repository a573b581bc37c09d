// Finds the programs that the kit needs, and says how to install a missing one.
import { existsSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'
import which from 'which'

/** What the kit needs from the system, and the package that provides it, by package manager. */
const packages = {
  Xvfb: { apt: 'xvfb', dnf: 'xorg-x11-server-Xvfb', pacman: 'xorg-server-xvfb' },
  mutter: { apt: 'mutter', dnf: 'mutter', pacman: 'mutter' },
  Xwayland: { apt: 'xwayland', dnf: 'xorg-x11-server-Xwayland', pacman: 'xorg-xwayland' },
  pipewire: { apt: 'pipewire', dnf: 'pipewire', pacman: 'pipewire' },
  'pw-link': { apt: 'pipewire', dnf: 'pipewire-utils', pacman: 'pipewire' },
  'gst-launch-1.0': {
    apt: 'gstreamer1.0-tools gstreamer1.0-pipewire',
    dnf: 'gstreamer1 pipewire-gstreamer',
    pacman: 'gstreamer gst-plugin-pipewire',
  },
  'dbus-daemon': { apt: 'dbus', dnf: 'dbus-daemon', pacman: 'dbus' },
  'at-spi2-core': { apt: 'at-spi2-core', dnf: 'at-spi2-core', pacman: 'at-spi2-core' },
  orca: { apt: 'orca', dnf: 'orca', pacman: 'orca' },
  'GTK 3': { apt: 'gir1.2-gtk-3.0', dnf: 'gtk3', pacman: 'gtk3', brew: 'gtk+3' },
  'GTK 4': { apt: 'gir1.2-gtk-4.0', dnf: 'gtk4', pacman: 'gtk4', brew: 'gtk4' },
  ATK: { apt: 'gir1.2-atk-1.0', dnf: 'atk', pacman: 'at-spi2-core', brew: 'at-spi2-core' },
} as const

/** Something that the kit needs from the system. */
export type Requirement = keyof typeof packages

/** The file that tells a session bus how to start the accessibility bus. */
function findBusService(): string | undefined {
  const folders = [...(process.env.XDG_DATA_DIRS ?? '').split(delimiter), '/usr/local/share', '/usr/share']
  return folders
    .filter(Boolean)
    .map((folder) => join(folder, 'dbus-1/services/org.a11y.Bus.service'))
    .find(existsSync)
}

/** What to do about a missing requirement on this system. */
export function howToInstall(requirement: Requirement): string {
  const names = packages[requirement]
  const { apt, dnf, pacman } = names
  if (process.platform === 'darwin' && 'brew' in names) return `run: brew install ${names.brew}`
  if (process.platform === 'darwin') return 'AT-SPI is not part of macOS: use a Linux machine or container'
  if (existsSync('/etc/debian_version')) return `run: sudo apt-get install ${apt}`
  if (existsSync('/etc/redhat-release')) return `run: sudo dnf install ${dnf}`
  if (existsSync('/etc/arch-release')) return `run: sudo pacman -S ${pacman}`
  return `install your system's package for ${requirement}`
}

/** Where a requirement is, or `undefined` if it is missing. */
export function locate(requirement: Requirement): string | undefined {
  if (requirement === 'at-spi2-core') return findBusService()
  // An empty entry in PATH would find a program in the current folder.
  return which.sync(requirement, { all: true, nothrow: true })?.find(isAbsolute)
}

/** Where a requirement is. If it is missing, this throws and says how to install it. */
export function need(requirement: Requirement): string {
  const path = locate(requirement)
  if (path === undefined) throw new Error(`${requirement} is not installed; ${howToInstall(requirement)}`)
  return path
}
