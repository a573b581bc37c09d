import { mainBundle, openBundle } from 'gtk-access/bundle'

export const APP_ID = 'org.example.Notes'

const main = mainBundle()

/** Notes.app, or when run from source this folder, which its resources folder makes a bundle. */
export const bundle = main.id === APP_ID ? main : openBundle(__dirname)

export function resource(name: string, type: string, folder?: string): string {
  const path = bundle.findResource(name, type, folder)
  if (path === undefined)
    throw new Error(`${name}.${type} is missing from ${bundle.path}; build the app again`)
  return path
}
