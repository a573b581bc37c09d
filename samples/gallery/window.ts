// The gallery's layout, for either toolkit.
import type { Surface } from '../support/view'
import { MonthCalendar } from './calendar'
import type { Control } from './control'
import { ReadingList } from './list'
import { ActivityLog } from './log'
import { Archive } from './model'
import { UnitRadios } from './radios'
import { QuantityTabs } from './tabs'
import { StationTree } from './tree'

export const title = 'Weather Archive'

export interface Toolkit<Widget> {
  /** A described canvas. */
  host(createControl: (surface: Surface) => Control, expand: { hexpand?: boolean; vexpand?: boolean }): Widget
  box(isVertical: boolean, ...widgets: Widget[]): Widget
  separator(): Widget
}

export function buildContent<Widget>(toolkit: Toolkit<Widget>): Widget {
  const archive = new Archive()
  const host = (Kind: new (surface: Surface, archive: Archive) => Control, expand = {}): Widget =>
    toolkit.host((surface) => new Kind(surface, archive), expand)
  return toolkit.box(
    false,
    host(StationTree),
    toolkit.separator(),
    toolkit.box(
      true,
      host(QuantityTabs),
      host(ReadingList, { hexpand: true, vexpand: true }),
      toolkit.separator(),
      host(ActivityLog),
    ),
    toolkit.separator(),
    toolkit.box(true, host(MonthCalendar, { vexpand: true }), toolkit.separator(), host(UnitRadios)),
  )
}
