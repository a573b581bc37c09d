import { createRequire } from 'node:module'

interface NodeGtk {
  require(namespace: string, version: string): unknown
}

const gi = createRequire(__filename)('node-gtk') as NodeGtk

/** Loads an introspected namespace. GTK 3 and 4 share this project, so one `paths` entry cannot type both. */
export function requireNamespace<Namespace>(name: string, version: string): Namespace {
  return gi.require(name, version) as Namespace
}
