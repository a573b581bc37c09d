import { demand, oneOf } from '../common/rules'
import { lazy } from '../gobject/functions'
import { type AttributeName, attributeTable, rowOf } from './attribute-table'
import { descriptionFeatures, type Versions } from './description-features'
import { type AbstractRole, type GtkRole, gtkRoles, hidesName, roleSince } from './roles'
import { minorVersion } from './toolkit'

/** A key of a description such as `value.text`, or an attribute or role of `setAccessible`. */
export type Feature = keyof typeof descriptionFeatures | `attribute:${AttributeName}` | `role:${GtkRole}`

const versions = lazy(
  () =>
    new Map<string, Versions>([
      ...Object.entries(descriptionFeatures),
      ...Object.keys(attributeTable).map(
        (name) => [`attribute:${name}`, rowOf(name as AttributeName).sent ?? null] as const,
      ),
      ...gtkRoles.map((role) => [`role:${role}`, roleSince(role)] as const),
    ]),
)

function includesRunning(range: Versions | undefined): boolean {
  if (typeof range === 'number') return minorVersion >= range
  return !!range && minorVersion >= range[0] && minorVersion <= range[1]
}

const featureRule = lazy(() =>
  oneOf(versions().keys(), 'a key of a description, "attribute:NAME" or "role:NAME"'),
)

/** Whether the running GTK carries a feature all the way to AT-SPI clients. */
export function supports(feature: Feature): boolean {
  demand('supports', 'the feature', feature, featureRule())
  return includesRunning(versions().get(feature))
}

const warned = new Set<string>()

/** Tells the author, once for each subject, of something that clients will not get. */
export function warnOnce(subject: string, sentence: string): void {
  if (warned.has(subject)) return
  warned.add(subject)
  process.emitWarning(`${subject} ${sentence}`, 'GtkAccessWarning')
}

/** Warns if the running GTK does not carry a feature. One that is not listed is carried by none. */
export function askFor(feature: string): void {
  const range = versions().get(feature)
  if (includesRunning(range)) return
  if (range === null || range === undefined) {
    return warnOnce(feature, 'does not reach AT-SPI clients on any GTK 4 up to 4.18')
  }
  const needed = typeof range === 'number' ? `4.${range}` : `4.${range[1]} or older`
  warnOnce(feature, `needs GTK ${needed} to reach AT-SPI clients, and this is GTK 4.${minorVersion}`)
}

/** Warns if the running GTK ignores the names of widgets with this role. */
export function askForName(role: GtkRole | AbstractRole): void {
  if (hidesName(role)) warnOnce(`A name on the role ${role}`, 'is ignored by GTK; use a role such as group')
}
