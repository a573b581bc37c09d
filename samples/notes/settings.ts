export const sizes = ['small', 'medium', 'large'] as const
export const typefaces = ['sans', 'serif', 'monospace'] as const

/** How every note is shown. */
export interface Settings {
  size: (typeof sizes)[number]
  typeface: (typeof typefaces)[number]
  wrap: boolean
  statusBar: boolean
}

export const defaultSettings: Settings = { size: 'medium', typeface: 'sans', wrap: true, statusBar: true }
