/** An object on the bus: its owner's name, and its path. */
export type Reference = [owner: string, path: string]

/** The path of each app's top node, and of the desktop. */
export const rootPath = '/org/a11y/atspi/accessible/root'

/** What stands for "no node". */
export const nullPath = '/org/a11y/atspi/null'

/** Where an app lists its nodes, and tells of those that have gone. */
export const cache = { path: '/org/a11y/atspi/cache', interface: 'org.a11y.atspi.Cache' } as const

/** Whether a reference is AT-SPI's way to say "no node". */
export function isNull([owner, path]: Reference): boolean {
  return owner === '' || path === nullPath
}

/** A string that is the same for every reference to one node. */
export function idOf([owner, path]: Reference): string {
  return owner + path
}

/** How the paths of the parts that we serve on GTK 4 begin. */
export const partPathStart = '/org/gtk_access/'
