// The benchmark's accessible, in GJS. `slots` times its slots; `serve` puts it on the bus.
const { Atk, Bench, GLib, GObject } = imports.gi

const text = 'word '.repeat(2000)

const Peer = GObject.registerClass(
  { Implements: [Atk.Value, Atk.Text, Atk.Table] },
  class Peer extends Atk.Object {
    label = 'Volume'
    count = 3
    cells = new Map()

    vfunc_get_name() {
      return this.label
    }

    vfunc_get_n_children() {
      return this.count
    }

    vfunc_ref_state_set() {
      const states = new Atk.StateSet()
      states.add_state(Atk.StateType.MANAGES_DESCENDANTS)
      return states
    }

    vfunc_get_value_and_text() {
      return [40, '']
    }

    vfunc_get_string_at_offset(offset) {
      const [start, end] = [
        offset > 0 ? text.lastIndexOf(' ', offset - 1) + 1 : 0,
        text.indexOf(' ', offset) + 1,
      ]
      return [text.slice(start, end), start, end]
    }

    vfunc_ref_at(row, column) {
      const name = `${row},${column}`
      if (!this.cells.has(name)) this.cells.set(name, new Atk.Object({ accessible_name: name }))
      return this.cells.get(name)
    }
  },
)

const peer = new Peer()
if (ARGV[0] === 'serve') {
  Bench.serve(peer)
  new GLib.MainLoop(null, false).run()
}

const time = (timer) => (timer(peer, 30_000), timer(peer, 30_000))
print(JSON.stringify({ name: time(Bench.time_name), count: time(Bench.time_child_count) }))
