import type { Subscription } from '../../common/listeners'
import { watchWidget } from '../../common/watched-widget'
import { connect } from '../../gobject/signals'
import type { Widget } from '../gtk-types'
import { describedEditorOf } from './described'
import type { Editor } from './editor'
import { stockEditorOf } from './stock'

export type { Editor }

/** The editor for a widget, if it has text. `changed` hears of its changes until `following` is disposed of. */
export function editorOf(widget: Widget, changed: () => void, following: Subscription[]): Editor | undefined {
  // One with no text may yet move its focus to a part that has some.
  following.push(watchWidget(widget, changed))
  const follow = (object: object): void =>
    void following.push(connect(object, 'notify', ['pointer'], changed))
  return describedEditorOf(widget) ?? stockEditorOf(widget, follow)
}
