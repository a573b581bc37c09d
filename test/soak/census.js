// Counts the living instances of every class that is registered from JavaScript, by standing in GObject's
// `constructed` slot. Debian's GLib is built without counts of its own.
const { caller, cFunction, closure } = internal('gobject/functions')
const { offsetOf, read, write } = internal('gobject/memory')
const { classesFrom, isA, typeName, typeOf } = internal('gobject/types')

const typeData = cFunction('GObject', 'g_type_get_qdata', 'pointer (size, uint)')
const attach = cFunction('GObject', 'g_object_set_data_full', 'void (pointer, string, pointer, pointer)')
const fromScript = GLib.quarkFromString('gnode_js_dynamic_type')

const widgetType = typeOf(Gtk.Widget)
let made = 0
const living = new Map()
const count = (type, change) => living.set(type, (living.get(type) ?? 0) + change)
const onFinalize = closure('void (pointer)', 'The census', (type) => count(type, -1))

const offset = offsetOf('GObject', 'ObjectClass', 'constructed')
const slots = classesFrom(typeOf(GObject.Object)).map((struct) => struct + offset)
const original = read(slots[0], 'pointer')

function constructed(object) {
  caller('void (pointer)')(original, object)
  const type = read(read(object, 'pointer'), 'size')
  if (!typeData(type, fromScript)) return
  // node-gtk never drops its reference to a widget that has been destroyed, with or without a description.
  if (Gtk.getMajorVersion() === 3 && isA(type, widgetType)) return
  made++
  count(type, 1)
  attach(object, 'census', type, onFinalize)
}

const hook = closure('void (pointer)', 'The census', constructed, original)
for (const slot of slots) if (read(slot, 'pointer') === original) write(slot, 'pointer', hook)

exports.survivors = () =>
  Object.fromEntries(
    [...living].filter(([, alive]) => alive > 0).map(([type, alive]) => [typeName(type), alive]),
  )

exports.madeSoFar = () => made
