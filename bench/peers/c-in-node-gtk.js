// The C accessible on node-gtk's main loop. No script serves it, so it shows what that loop alone costs.
const gi = require('node-gtk')

const Bench = gi.require('Bench', '1.0')
Bench.serve(Bench.newCPeer())
gi.require('GLib', '2.0').MainLoop.new(null, false).run()
