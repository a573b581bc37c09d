import { assertValid, oneOf } from '../common/rules'
import { lazy } from '../gobject/functions'
import { type AttributeName, attributeTable, rowOf } from './attribute-table'
import { carriesKey, type DescriptionKey, descriptionKeys } from './description-features'
import { type AbstractRole, type GtkRole, gtkRoles, hidesName, roleSentSince } from './roles'
import { defaultRoute } from './route'
import { minorVersion } from './toolkit'

/** A key of a description such as `value.text`, or an attribute or role of `setAccessible`. */
export type Feature = DescriptionKey | `attribute:${AttributeName}` | `role:${GtkRole}`

/** The first GTK 4.x that is known to carry each attribute and role, if any is. */
const versions = lazy(
  () =>
    new Map<string, number | undefined>([
      ...Object.keys(attributeTable).map(
        (name) => [`attribute:${name}`, rowOf(name as AttributeName).sent] as const,
      ),
      ...gtkRoles.map((role) => [`role:${role}`, roleSentSince(role)] as const),
    ]),
)

const isCarried = (feature: Feature): boolean => minorVersion >= (versions().get(feature) ?? Infinity)

const featureRule = lazy(() =>
  oneOf(
    [...descriptionKeys, ...versions().keys()],
    'a key of a description, "attribute:NAME" or "role:NAME"',
  ),
)

/**
 * Whether the running GTK carries a feature all the way to AT-SPI clients. On macOS it is always false, unless GTK
 * was built with AccessKit.
 */
export function supports(feature: Feature): boolean {
  assertValid('supports', 'the feature', feature, featureRule())
  if (!versions().has(feature)) return carriesKey(feature)
  return defaultRoute() !== 'nowhere' && isCarried(feature)
}

const warned = new Set<string>()

/** Tells the author, once for each subject, of something that clients will not get. */
export function warnOnce(subject: string, sentence: string): void {
  // With accessibility off, nothing is lost.
  if (warned.has(subject) || defaultRoute() === 'nowhere') return
  warned.add(subject)
  process.emitWarning(`${subject} ${sentence}`, 'GtkAccessWarning')
}

/** Warns if the running GTK does not carry an attribute or a role. */
export function askFor(feature: Exclude<Feature, DescriptionKey>): void {
  if (isCarried(feature)) return
  const needed = versions().get(feature)
  warnOnce(
    feature,
    needed === undefined
      ? 'is not known to reach AT-SPI clients on any GTK 4'
      : `needs GTK 4.${needed} to reach AT-SPI clients, and this is GTK 4.${minorVersion}`,
  )
}

/** Warns if the running GTK ignores the names of widgets with this role. */
export function askForName(role: GtkRole | AbstractRole): void {
  if (hidesName(role)) warnOnce(`A name on the role ${role}`, 'is ignored by GTK; use a role such as group')
}
