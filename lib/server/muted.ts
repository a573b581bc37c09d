import { decidedStates } from '../description/client-states'
import { carriesHelpText } from '../description/help-text'
import type { AccessibleNode } from '../description/node'

const stateEvent = (state: string): string => `StateChanged:${state}`

const always = [
  'Focus',
  ...['defunct', 'focusable', 'focused', 'sensitive', 'showing', 'visible'].map(stateEvent),
]

/** The toolkit's signals from a widget that the server replaces. The rest pass, such as those of its real children. */
export function mutedSignals(widget: AccessibleNode): string[] {
  const { name, description, helpText, bounds, value, text, selection } = widget.description
  const states = widget.snapshot ? [...decidedStates(widget, widget.snapshot.states).keys()] : []
  return [
    ...always,
    ...states.map(stateEvent),
    ...(name === undefined ? [] : ['PropertyChange:accessible-name']),
    ...(description === undefined ? [] : ['PropertyChange:accessible-description']),
    ...(helpText === undefined
      ? []
      : [`PropertyChange:accessible-${carriesHelpText(widget) ? 'help-text' : 'description'}`]),
    ...(bounds ? ['BoundsChanged'] : []),
    ...(value ? ['PropertyChange:accessible-value'] : []),
    ...(text ? ['TextChanged', 'TextCaretMoved', 'TextSelectionChanged'] : []),
    ...(selection ? ['SelectionChanged'] : []),
  ]
}
