// Reads labels.tsv, which says of each of the audit's findings on the real apps whether it is true.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const labels = readFileSync(join(__dirname, 'labels.tsv'), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split('\t'))
  .map(([app, scene, verdict, , count, finding]) => ({
    app,
    scene,
    isTrue: verdict === 'true',
    count: Number.parseInt(count),
    mayBeAbsent: count.endsWith('?'),
    finding,
  }))

/** A finding in words that hold from run to run: its rule, its node, and the nearest named node above, in its window. */
export function wordsFor({ rule, role, name, path }) {
  const holder = [...path.matchAll(/ > [\w-]+ "((?:[^"\\]|\\.)*)"\[\d+\](?= > )/g)]
    .map(([, words]) => words)
    .findLast((words) => !/^(Gtk|Adw)[A-Z]|\//.test(words))
  return `${rule} ${role}${name ? ` '${name}'` : ''}${holder ? ` in '${holder}'` : ''}`
}

/** The labelled findings that one scene of an app must give, with those of `found` that it gives only on some runs. */
export const labelled = (app, scene, found) =>
  labels
    .filter((label) => label.app === app && label.scene === scene)
    .filter(({ mayBeAbsent, finding }) => !mayBeAbsent || found.includes(finding))
    .flatMap(({ count, finding }) => Array(count).fill(finding))
    .sort()
