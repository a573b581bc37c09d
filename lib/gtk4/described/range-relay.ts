// Before 4.10, a client's value can only arrive through a GtkRange's adjustment.
import type { AccessibleNode } from '../../description/node'
import { setValue } from '../../description/value'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { connect } from '../../gobject/signals'
import { gtk } from '../toolkit'
import { update } from '../update'
import type { Relay } from './relay'

const newAdjustment = gtk<(...numbers: number[]) => Address>(
  'adjustment_new',
  'pointer (double, double, double, double, double, double)',
)
const getValue = gtk<(adjustment: object) => number>('adjustment_get_value', 'double (GObject)')
const putValue = gtk<(adjustment: object, value: number) => void>(
  'adjustment_set_value',
  'void (GObject, double)',
)
const setAdjustment = gtk<(range: Address, adjustment: object) => void>(
  'range_set_adjustment',
  'void (pointer, GObject)',
)
const stopEmission = cFunction<(object: object, signal: string) => void>(
  'GObject',
  'g_signal_stop_emission_by_name',
  'void (GObject, string)',
)
const refSink = cFunction<(object: Address) => object>(
  'GObject',
  'g_object_ref_sink',
  'owned GObject (pointer)',
)

/** The adjustment clamps to this, NaN included, and the description clamps the rest. */
const bound = 1e300
/** The adjustment rests on a value that no client asks for, so that every request is a change. */
const resting = -0.7310585786 * bound

export function relayRange(range: Address, node: AccessibleNode): Relay {
  const adjustment = refSink(newAdjustment(resting, -bound, bound, 0, 0, 0))
  // Connected before the range is, which would tell clients the adjustment's value in place of the node's.
  const connection = connect(adjustment, 'value-changed', [], () => {
    stopEmission(adjustment, 'value-changed')
    const wanted = getValue(adjustment)
    if (wanted === resting) return
    putValue(adjustment, resting)
    if (Math.abs(wanted) < bound) setValue(node, wanted)
  })
  setAdjustment(range, adjustment)
  update(range, [['orientation', null]])
  return connection
}
