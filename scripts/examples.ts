// The TypeScript examples in Markdown files.
import { readFileSync } from 'node:fs'

export interface Example {
  /** Such as `README.md:12`. */
  place: string
  source: string
  gtk: 3 | 4
}

export function examplesIn(file: string): Example[] {
  const text = readFileSync(file, 'utf8')
  return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map(({ 1: source = '', index }) => ({
    place: `${file}:${text.slice(0, index).split('\n').length}`,
    source,
    gtk: /'4\.0'|gtk4/.test(source) ? 4 : 3,
  }))
}
