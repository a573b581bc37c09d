import { createConnection, type Socket } from 'node:net'
import { unescape } from 'node:querystring'
import { messageOf } from '../errors'

function socketPathIn(address: string): string {
  const [, key, value] = /^unix:(?:.*,)?(path|abstract)=([^,]+)/.exec(address) ?? []
  if (value === undefined) throw new Error('only unix:path= and unix:abstract= addresses are supported')
  return (key === 'abstract' ? '\0' : '') + unescape(value)
}

function openPath(path: string): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = createConnection({ path })
    socket.once('connect', () => resolve(socket))
    socket.once('error', (error) => {
      const isPadded = path.startsWith('\0') && Number.parseInt(process.versions.node) < 22
      reject(isPadded ? new Error('Node before 22 cannot reach an abstract socket; use a newer Node') : error)
    })
  })
}

/** Connects to the first of a D-Bus address's alternatives that accepts. */
export async function openSocket(address: string): Promise<Socket> {
  const failures: string[] = []
  for (const alternative of address.split(';')) {
    try {
      return await openPath(socketPathIn(alternative))
    } catch (error) {
      failures.push(messageOf(error))
    }
  }
  throw new Error(failures.join('; '))
}
