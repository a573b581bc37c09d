// Loaded into test/support/app-host.js. Changes and destroys widgets, and collects garbage, until it is stopped.
const { survivors, madeSoFar } = require('./census')
const { memoryInUse } = require('./memory')
const { createWidgets } = require('./widgets')

let state = 1
/** A linear congruential generator, so that a seed gives the same changes. */
const random = (below) =>
  Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below)

const { kinds, create, mutate, createKeepers } = createWidgets(Gtk, globalThis, random)
let running

function step({ widgets, box, counts }) {
  const index = random(widgets.length)
  const roll = random(1000)
  if (roll < 15) {
    discard(widgets[index])
    append(box, (widgets[index] = create()))
    counts.destroyed++
  } else if (roll < 20) {
    box.remove(widgets[index])
    append(box, widgets[index])
  } else if (roll < 22) gc()
  else if (roll < 30) widgets[index].setSensitive(random(4) > 0)
  else if (roll < 40) widgets[index].setVisible(random(4) > 0)
  else if (roll < 43) announce(widgets[index], 'News')
  else mutate(widgets[index])
  counts.changes++
}

/** A change can be slow, and the client must get half of the time. */
function stepOn() {
  const start = performance.now()
  step(running)
  running.timer = setTimeout(stepOn, 2 + performance.now() - start)
}

exports.start = (seed) => {
  state = seed
  const counts = { changes: 0, destroyed: 0, faults: 0 }
  setErrorHandler((error) =>
    /^Soaked[:,]/.test(error.message) ? counts.faults++ : faults.push(error.message),
  )
  const widgets = Array.from({ length: 2 * kinds }, (_, index) => create(index % kinds))
  const box = show(...widgets, ...createKeepers()).getParent()
  running = { widgets, box, counts, timer: setTimeout(stepOn) }
}

exports.stop = () => {
  const { timer, counts } = running
  clearTimeout(timer)
  running = undefined
  shown.pop().destroy()
  return counts
}

exports.survivors = survivors
exports.memoryInUse = memoryInUse
exports.madeSoFar = madeSoFar
