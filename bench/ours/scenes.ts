// Widgets that change on every frame, each described in the plainest way. None calls `changed`.
import type { Description, Part, TextEdit } from 'gtk-access/gtk3'

export interface Scene {
  description: Description<unknown>
  /** Moves on by one frame. A text that reports its edits gives them to `report`. */
  advance(report: (edit: TextEdit) => void): void
}

export const side = 400

function meter(): Scene {
  let frame = 0
  return {
    description: { role: 'meter', name: 'Subject', value: { get: () => (frame * 7) % 101 } },
    advance: () => void frame++,
  }
}

const [linesPerSecond, scrollback] = [10_000, 10_000]
const lineAt = (number: number): string =>
  `${String(number).padStart(9, '0')} compiled src/module/file.ts in 12 ms\n`

function terminal(reportsEdits: boolean): Scene {
  const lines = Array.from({ length: scrollback }, (_, at) => lineAt(at))
  const length = scrollback * lineAt(0).length
  let [next, advancedAt] = [scrollback, performance.now()]
  return {
    description: {
      role: 'terminal',
      name: 'Subject',
      text: { reportsEdits, get: () => `${lines.join('')}Subject$ `, caret: length + 9 },
    },
    advance(report) {
      const now = performance.now()
      // The pace is the clock's, so that a slow frame does not slow the stream.
      const count = Math.round((Math.min(250, now - advancedAt) * linesPerSecond) / 1000)
      advancedAt = now
      const added = Array.from({ length: count }, () => lineAt(next++))
      const text = added.join('')
      lines.push(...added)
      if (reportsEdits) report({ start: length, text })
      lines.splice(0, count)
      if (reportsEdits) report({ start: 0, end: text.length })
    },
  }
}

function log(): Scene {
  let [count, active] = [100, 0]
  return {
    description: {
      role: 'log',
      name: 'Subject',
      keyboard: true,
      states: { orientation: 'vertical' },
      children: { count: () => count, at: (index) => ({ role: 'label', name: `Row ${index}` }) },
      activeChild: () => active,
      setActiveChild: (index) => void (active = index),
    },
    advance: () => void (count += 20),
  }
}

/** A square of shapes, larger than the widget, that swings about behind it. */
function pan(count: number): Scene {
  const perColumn = Math.ceil(Math.sqrt(count))
  const shapes = Array.from({ length: count }, (_, index) => ({
    id: `shape ${index}`,
    name: `Row ${index}`,
    x: 40 * Math.floor(index / perColumn),
    y: 40 * (index % perColumn),
  }))
  let [frame, active] = [0, 0]
  return {
    description: {
      role: 'canvas',
      name: 'Subject',
      keyboard: true,
      navigation: 'spatial',
      children() {
        const shift = -100 + 100 * Math.cos(frame / 30)
        return shapes.map(({ id, name, x, y }): Part<unknown> => {
          return { role: 'img', id, name, bounds: { x: x + shift, y: y + shift, width: 30, height: 30 } }
        })
      },
      activeChild: () => active,
      setActiveChild: (index) => void (active = index),
    },
    advance: () => void frame++,
  }
}

export const scenes: Record<string, ((count: number) => Scene) | undefined> = {
  meter,
  terminal: () => terminal(false),
  'reported-terminal': () => terminal(true),
  log,
  pan,
}
