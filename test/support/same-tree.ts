// Puts our client's tree and pyatspi's in one form: a row for each node, in reading order.
import { startPyatspi } from './pyatspi'

// Written apart from the client's own tables, so that a slip in either shows.
const stateWords = {
  'multi-line': 'multiline',
  indeterminate: 'mixed',
  'invalid-entry': 'invalid',
  'has-popup': 'haspopup',
  'read-only': 'readonly',
  'is-default': 'default',
}
const roleWords = { button: 'push-button', 'status-bar': 'statusbar', 'accelerator-label': 'accel-label' }

function inOurWords([depth, role, name, description, states]) {
  const isEnabled = (state) => state === 'enabled' || state === 'sensitive'
  const words = states.filter((state) => !isEnabled(state)).map((state) => stateWords[state] ?? state)
  if (depth > 0 && !states.some(isEnabled) && !states.includes('defunct')) words.push('disabled')
  return [depth, roleWords[role] ?? role, name, description, words.sort()]
}

export async function ourRows(app, options = {}) {
  return (await app.tree(options))
    .flatten()
    .map((node) => [node.ancestors().length, node.atkRole, node.name, node.description, node.states])
}

/** Starts pyatspi, and gives a function that reads the app afresh. Like us, it reads 100 cells of a huge table. */
export async function pyatspiRows(app) {
  const py = await startPyatspi(app.desktop)
  await py`
    app_pid = ${app.application.pid}
    def rows(node, depth):
        node.clear_cache_single() if hasattr(node, "clear_cache_single") else node.clear_cache()
        yield [depth, node.getRole().value_nick, node.name, node.description, states(node)]
        count = node.childCount
        for index in range(count if count <= 25000 else 100):
            child = node.getChildAtIndex(index)
            if child is not None:
                yield from rows(child, depth + 1)`
  return async () => (await py`list(rows(application(), 0))`).map(inOurWords)
}

/** Rows as text, without the percentages of progress bars, which move. */
export const steady = (rows) => rows.map((row) => JSON.stringify(row).replace(/"\d+\s*%"/g, '"%"'))
