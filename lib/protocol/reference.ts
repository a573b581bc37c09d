// How AT-SPI refers to an object, and the paths that have a fixed meaning.
/** An object on the bus: its owner's name, and its path. */
export type Reference = [owner: string, path: string]

/** The path of each app's top node, and of the desktop. */
export const rootPath = '/org/a11y/atspi/accessible/root'

/** The path that means "no node". */
export const nullPath = '/org/a11y/atspi/null'

/** The object that lists an app's nodes, and signals when they go. */
export const cache = { path: '/org/a11y/atspi/cache', interface: 'org.a11y.atspi.Cache' } as const

/** Whether a reference is AT-SPI's way to say "no node". */
export function isNull([owner, path]: Reference): boolean {
  return owner === '' || path === nullPath
}

/** A string that is the same for every reference to one node. */
export function idOf([owner, path]: Reference): string {
  return owner + path
}

/** How the path of each described part begins on GTK 4. */
export const partPathStart = '/org/gtk_access/'
