// The benchmark's accessible, as far as node-gtk alone can write it: it cannot add an interface.
const gi = require('node-gtk')

const Atk = gi.require('Atk', '1.0')
const Bench = gi.require('Bench', '1.0')

class Peer extends Atk.Object {
  label = 'Volume'
  count = 3

  virtual_getName() {
    return this.label
  }

  virtual_getNChildren() {
    return this.count
  }
}

const peer = new Peer()
const time = (timer) => (timer(peer, 20), timer(peer, 200))
console.log(JSON.stringify({ name: time(Bench.timeName), count: time(Bench.timeChildCount) }))
