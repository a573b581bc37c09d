import { serveAccessible } from 'gtk-access/atk'

const state = { level: 40, text: 'word '.repeat(2000) }

serveAccessible({
  name: 'Volume',
  value: { get: () => state.level, step: 5 },
  text: { get: () => state.text },
  table: { rows: 1_048_576, columns: 16_384, cell: (row, column) => `${row},${column}` },
})
