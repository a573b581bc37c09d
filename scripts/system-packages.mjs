// Installs the system packages that development needs, or says how to.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createInterface } from 'node:readline/promises'
import { run, succeeds } from './shell.mjs'

/** @param {string} text */
const words = (text) => text.trim().split(/\s+/)

export const debianPackages = words(`
  build-essential pkg-config meson ninja-build python3 git
  libgirepository1.0-dev gobject-introspection libcairo2-dev libffi-dev
  libgtk-3-dev libgtk-4-dev libatk-bridge2.0-dev libatspi2.0-dev
  gir1.2-gtk-3.0 gir1.2-gtk-4.0 gir1.2-adw-1 gir1.2-atk-1.0 gir1.2-atspi-2.0
  at-spi2-core dbus xdg-dbus-proxy xvfb xauth xdotool mutter xwayland fonts-dejavu-core adwaita-icon-theme librsvg2-common
  pipewire gstreamer1.0-tools gstreamer1.0-pipewire
  python3-pyatspi python3-gi orca gjs gtk-3-examples gtk-4-examples
  ibus ibus-gtk3 ibus-gtk4 ibus-hangul
`)

const installLines = {
  fedora:
    'sudo dnf install gcc-c++ meson gobject-introspection-devel cairo-gobject-devel libffi-devel gtk3-devel ' +
    'gtk4-devel at-spi2-atk-devel dbus-daemon xdg-dbus-proxy xorg-x11-server-Xvfb xdotool python3-pyatspi orca gjs ' +
    'mutter xorg-x11-server-Xwayland pipewire-utils pipewire-gstreamer gtk4-devel-tools libadwaita dejavu-sans-fonts ' +
    'ibus ibus-gtk3 ibus-gtk4 ibus-hangul',
  arch:
    'sudo pacman -S --needed base-devel meson gobject-introspection cairo gtk3 gtk4 libadwaita at-spi2-core xdg-dbus-proxy ' +
    'xorg-server-xvfb xorg-xwayland mutter gst-plugin-pipewire xdotool python-atspi orca gjs gtk3-demos gtk4-demos ttf-dejavu ' +
    'ibus ibus-hangul',
  macos: 'brew install meson pkgconf gobject-introspection cairo gtk+3 gtk4 libadwaita gtk-mac-integration',
}

/**
 * The install line for a system that does not use apt.
 * @param {string} platform
 * @param {string} osRelease the text of /etc/os-release
 * @returns {string}
 */
export function installLineFor(platform, osRelease) {
  if (platform === 'darwin') return installLines.macos
  if (/^ID(_LIKE)?=.*\b(fedora|rhel)\b/m.test(osRelease)) return installLines.fedora
  if (/^ID(_LIKE)?=.*\barch\b/m.test(osRelease)) return installLines.arch
  return `install your system's equivalents of: ${debianPackages.join(' ')}`
}

/**
 * @param {string[]} packages
 * @returns {string[]}
 */
function notInstalled(packages) {
  const format = '${db:Status-Status} ${Package} ${Provides}\\n'
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f', format], { encoding: 'utf8', maxBuffer: 2 ** 26 })
  const lines = stdout.split('\n').filter((line) => line.startsWith('installed '))
  const installed = new Set(lines.flatMap((line) => line.split(/[ ,]+/)))
  return packages.filter((name) => !installed.has(name))
}

/** @returns {Promise<boolean>} */
async function userAgrees() {
  if (!process.stdin.isTTY) return false
  const prompt = createInterface({ input: process.stdin, output: process.stderr })
  const answer = await prompt.question('Install them with sudo apt-get? [y/N] ')
  prompt.close()
  return /^y(es)?$/i.test(answer.trim())
}

/**
 * Installs whichever of these Debian packages are missing, asking first unless root or CI.
 * @param {string[]} packages
 * @returns {Promise<void>}
 */
export async function installWithApt(packages) {
  const missing = notInstalled(packages)
  if (missing.length === 0) return
  console.error(`These system packages are missing: ${missing.join(' ')}`)
  const isRoot = process.getuid?.() === 0
  if (!isRoot && !process.env.CI && !(await userAgrees())) {
    throw new Error(`Install them, then try again:\n  sudo apt-get install ${missing.join(' ')}`)
  }
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q']
  const asRoot = isRoot ? apt : ['sudo', ...apt]
  // One unreachable third-party source fails the update; the install says if that matters.
  if (!succeeds([...asRoot, 'update'])) console.error('apt-get update reported errors; trying anyway.')
  run([...asRoot, 'install', '-y', '--no-install-recommends', ...missing])
}

/** @returns {Promise<void>} */
export async function ensureSystemPackages() {
  const osRelease = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : ''
  if (/^ID(_LIKE)?=.*\b(debian|ubuntu)\b/m.test(osRelease)) return installWithApt(debianPackages)
  const libraries = ['gobject-introspection-1.0', 'cairo', 'libffi', 'gtk+-3.0', 'gtk4']
  const canBuild = succeeds(['pkg-config', '--exists', ...libraries]) && succeeds(['meson', '--version'])
  const canTest = process.platform === 'darwin' || succeeds(['sh', '-c', 'which Xvfb xdotool orca'])
  if (canBuild && canTest) return
  const line = installLineFor(process.platform, osRelease)
  throw new Error(`System packages are missing. Run this, then try again:\n  ${line}`)
}
