/**
 * Paths, Info.plist and localised resources of a macOS bundle. It runs on any system, and needs no GTK.
 * @module gtk-access/bundle
 */
export { type Bundle, type BundleOptions, openBundle } from './bundle'
export { mainBundle } from './bundle'
export { PropertyListError, readPropertyList } from './property-list'
export type { PlistDictionary, PlistValue } from './values'
