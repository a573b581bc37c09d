/** An author's states, and those that clients then get, by the names that pyatspi gives. */
export const stateCases = [
  [{ checked: true }, ['checkable', 'checked']],
  [{ checked: false }, ['checkable']],
  [{ checked: 'mixed' }, ['checkable', 'indeterminate']],
  [{ pressed: true }, ['pressed']],
  [{ expanded: true }, ['expandable', 'expanded']],
  [{ expanded: false }, ['collapsed', 'expandable']],
  [{ selected: true }, ['selectable', 'selected']],
  [{ invalid: 'spelling', required: true, readonly: true }, ['invalid-entry', 'read-only', 'required']],
  [
    { orientation: 'vertical', busy: true, modal: true, haspopup: true },
    ['busy', 'has-popup', 'modal', 'vertical'],
  ],
  [
    { multiline: true, multiselectable: true, visited: true, default: true },
    ['is-default', 'multi-line', 'multiselectable', 'visited'],
  ],
  [
    {
      active: true,
      animated: true,
      armed: true,
      focusable: true,
      'has-tooltip': true,
      iconified: true,
      opaque: true,
    },
    ['active', 'animated', 'armed', 'focusable', 'has-tooltip', 'iconified', 'opaque'],
  ],
  [
    { resizable: true, stale: true, 'supports-autocompletion': true, truncated: true },
    ['resizable', 'stale', 'supports-autocompletion', 'truncated'],
  ],
] as const
