// The app's own socket, where a client can call it without the bus's daemon. ATK's bridge offers one, and GTK 4 does not.
import { mkdtempSync, rmSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import type { SharedConnection } from '../../gobject/bus'

/** A value in a D-Bus address has a percent code for most bytes. */
const escaped = (file: string): string =>
  encodeURIComponent(file)
    .replace(/[!'()~]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)
    .replaceAll('%2F', '/')

/** Listens in a new folder that only the user can enter. Gives the address, or '' if that cannot be done. */
function listen(connection: SharedConnection): string {
  const parent = process.env.XDG_RUNTIME_DIR ?? ''
  if (!isAbsolute(parent)) return ''
  let folder: string
  try {
    folder = mkdtempSync(join(parent, 'gtk-access-'))
  } catch {
    return ''
  }
  const remove = (): void => rmSync(folder, { recursive: true, force: true })
  const file = join(folder, 'socket')
  if (!connection.listen(file)) return (remove(), '')
  process.once('exit', remove)
  return `unix:path=${escaped(file)}`
}

export class AppSocket {
  #address: string | undefined

  /** A sandbox's files are hidden from clients, so there it offers nothing. */
  constructor(
    private readonly connection: SharedConnection,
    isSandboxed: boolean,
  ) {
    if (isSandboxed) this.#address = ''
  }

  /** The socket is made when a client first asks. An empty address keeps that client on the bus. */
  address(): string {
    // If the other copy's filter is ahead of ours, calls from our socket would miss its parts.
    if (this.connection.hasOtherCopy) return ''
    return (this.#address ??= listen(this.connection))
  }
}
