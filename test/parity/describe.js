// Runs in the app: a model from models.ts as a description, whose functions read and write the model.
const readers = (fields, ...names) => Object.fromEntries(names.map((name) => [name, () => fields[name]]))
const writer = (fields, name) => (value) => void (fields[name] = value)

function textOf(fields) {
  return {
    ...readers(fields, 'password', 'caret', 'selections'),
    get: () => fields.text,
    replace(start, end, text) {
      fields.text = fields.text.slice(0, start) + text + fields.text.slice(end)
    },
    setCaret: writer(fields, 'caret'),
    setSelections: writer(fields, 'selections'),
    spans: () => fields.bold.map((range) => ({ ...range, attributes: { weight: 700 } })),
    extents: (start, end) => ({ x: 10 * start, y: 0, width: 10 * (end - start), height: 20 }),
  }
}

function tableOf(fields, label) {
  const title = (what) => (index) => `${label}.${what}${index} ${fields.heading}`
  return {
    ...readers(fields, 'rows', 'columns'),
    cell: (row, column) => title(`cell${row}-`)(column),
    rowHeader: title('row'),
    columnHeader: title('column'),
    rowDescription: title('about'),
    caption: () => (fields.heading ? title('caption')('') : null),
    activeCell: () => (fields.active >= 0 ? { row: fields.active, column: 0 } : null),
    setActiveCell: writer(fields, 'active'),
    selectedRows: () => fields.selected,
    setSelectedRows: writer(fields, 'selected'),
  }
}

function contentsOf({ holds, fields, children, keys }, label) {
  if (holds === 'table') return { table: tableOf(fields, label) }
  if (holds === 'nothing') return {}
  const parts = children.map((child, key) => ({ ...describe(child, `${label}.${key}`), key }))
  const lazy = {
    count: () => fields.order.length,
    at: (index) => parts[fields.order[index]],
    indexOf: (key) => fields.order.indexOf(key),
  }
  const selection = { multiple: true, get: () => fields.selected, set: writer(fields, 'selected') }
  return {
    children: holds === 'lazy' ? lazy : () => fields.order.map((key) => parts[key]),
    activeChild: () => fields.active,
    setActiveChild: writer(fields, 'active'),
    ...(keys.includes('selection') && { selection }),
  }
}

/** Each name starts with a label that tells its node from the others. */
function describe(model, label) {
  const { fields, keys, holds } = model
  const links = () =>
    [...fields.text.matchAll(/here/g)].map(({ index }) => ({
      start: index,
      end: index + 4,
      uri: 'about:blank',
    }))
  const sections = {
    actions: () => fields.actions.map((name) => ({ name, run: () => void (fields.name = name) })),
    value: { max: 10, get: () => fields.value, set: writer(fields, 'value'), text: () => fields.valueText },
    text: { ...textOf(fields), ...(holds === 'nothing' && { links }) },
    document: readers(fields, 'page', 'status'),
    image: { description: () => fields.heading },
  }
  return {
    ...readers(fields, 'role', 'description', 'id', 'locale', 'states', 'attributes', 'bounds'),
    name: () => `${label} ${fields.name}`,
    relations: () => (fields.relation ? { [fields.relation]: globalThis.stock } : {}),
    ...Object.fromEntries(Object.entries(sections).filter(([key]) => keys.includes(key))),
    ...contentsOf(model, label),
  }
}

/** The model and those of its parts. */
const flatten = (model) => [
  model,
  ...(['listed', 'lazy'].includes(model.holds) ? model.children.flatMap(flatten) : []),
]

module.exports = { describe, flatten }
