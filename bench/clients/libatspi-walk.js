// The same walk by libatspi through node-gtk: what the client would cost if it were built on that.
const Atspi = require('node-gtk').require('Atspi', '2.0')

const childrenOf = (node) =>
  Array.from({ length: node.getChildCount() }, (_, index) => node.getChildAtIndex(index))

function walk(node) {
  node.getName()
  node.getRole()
  node.getStateSet().contains(Atspi.StateType.FOCUSED)
  return childrenOf(node).reduce((count, child) => count + walk(child), 1)
}

Atspi.init()
const app = childrenOf(Atspi.getDesktop(0)).find((each) => each.getProcessId() === Number(process.argv[2]))
const start = performance.now()
const nodes = walk(app)
console.log(JSON.stringify({ ms: performance.now() - start, nodes }))
process.exit()
