import { inspect } from 'node:util'
import { quote } from './quote'

/** Whether a relative path could lead out of the directory that it starts from. */
export function couldEscape(path: string): boolean {
  return /^([/\\]|[a-z]:[/\\])/i.test(path) || path.includes('\0') || path.split(/[/\\]/).includes('..')
}

/** The names that lead from a resource directory to a resource. */
export function resourceRoute(name: string, type = '', subdirectory = ''): string[] {
  for (const [part, value] of Object.entries({ name, type, subdirectory })) {
    if (typeof value !== 'string') {
      throw new TypeError(`findResource: the ${part} is ${inspect(value)}; it must be a string`)
    }
    if (couldEscape(value) || (part === 'type' && /[/\\]/.test(value))) {
      throw new Error(
        `findResource: the ${part} ${quote(value)} would leave the bundle; give one that is relative and has no ".."`,
      )
    }
  }
  if (/^[./]*$/.test(name))
    throw new Error(`findResource: the name ${quote(name)} names no file; give one that does`)
  const suffix = type === '' ? '' : `.${type.replace(/^\./, '')}`
  return `${subdirectory}/${name}${suffix}`.split('/').filter((step) => step !== '' && step !== '.')
}
