import type { Pattern } from '../pattern'
import { Stops } from '../stops'
import { typeAhead } from '../type-ahead'
import { goTo } from './listbox'

/** Chooses among its options where they are, as GTK's own does. Opening a popup is the author's. */
export const combobox: Pattern = (item, press) => {
  const stops = new Stops(item, press)
  return {
    Down: () => goTo(stops, stops.step(1)),
    Up: () => goTo(stops, stops.step(-1)),
    Home: () => goTo(stops, stops.first()),
    End: () => goTo(stops, stops.last()),
    Character: () => goTo(stops, typeAhead(stops)),
  }
}
