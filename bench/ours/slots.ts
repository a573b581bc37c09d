import { type AccessibleLike, Atk, implementing } from 'gtk-access/atk'
import { requireNamespace } from '../../samples/support/gi'
import { report, widgetsWith } from './support'

type Timer = (object: AccessibleLike, calls: number) => number
const Bench = requireNamespace<Record<'timeName' | 'timeChildCount' | 'timeIncrement', Timer>>('Bench', '1.0')

class Peer extends implementing(Atk.Object, 'Value') {
  label = 'Volume'
  count = 3
  step = 5

  override object_getName(): string {
    return this.label
  }

  override object_getNChildren(): number {
    return this.count
  }

  override value_getIncrement(): number {
    return this.step
  }
}

const peer = new Peer()
const plain = widgetsWith({ name: 'Volume', value: { get: 40, step: 5 } })().accessible
const scripted = widgetsWith({ name: () => peer.label, value: { get: 40, step: () => peer.step } })()
  .accessible
const time = (timer: Timer, object: AccessibleLike): number => (
  timer(object, 200_000),
  timer(object, 200_000)
)

report({
  name: time(Bench.timeName, peer),
  count: time(Bench.timeChildCount, peer),
  increment: time(Bench.timeIncrement, peer),
  'plain name': time(Bench.timeName, plain),
  'plain increment': time(Bench.timeIncrement, plain),
  'described name': time(Bench.timeName, scripted),
  'described increment': time(Bench.timeIncrement, scripted),
})
