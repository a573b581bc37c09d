// Follows the settings for dark colours, high contrast and animation, on either toolkit.
import type * as GioTypes from '../../build/types/gtk3/Gio-2.0'
import { requireNamespace } from '../support/gi'

const Gio = requireNamespace<typeof GioTypes>('Gio', '2.0')

const light = {
  panel: 0xffffff,
  well: 0xf4f3f2,
  card: 0xffffff,
  border: 0xd5d3cf,
  grid: 0xe9e8e6,
  link: 0x8f8e93,
  text: 0x241f31,
  dim: 0x5e5c64,
  accent: 0x1c71d8,
  good: 0x17754a,
  warning: 0x9a5200,
  danger: 0xc01c28,
  series: [0xd65200, 0x9141ac, 0x1c71d8],
  /** The opacity of a wash of colour behind text. */
  tint: 0.12,
  /** The width of borders. Other lines are wider by as much. */
  stroke: 1,
}

export type Palette = typeof light

const dark: Palette = {
  panel: 0x262628,
  well: 0x1d1d1f,
  card: 0x333336,
  border: 0x4a4a4e,
  grid: 0x38383b,
  link: 0x7f7e85,
  text: 0xf6f5f4,
  dim: 0xb5b4b9,
  accent: 0x78aeed,
  good: 0x6fdc9c,
  warning: 0xf8c555,
  danger: 0xff938c,
  series: [0xffa348, 0xdc8add, 0x62a0ea],
  tint: 0.14,
  stroke: 1,
}

/** Ink on paper, with bold outlines and no washes. */
function stark(
  ink: number,
  paper: number,
): Omit<Palette, 'accent' | 'good' | 'warning' | 'danger' | 'series'> {
  const [surfaces, marks] = [
    { panel: paper, well: paper, card: paper },
    { border: ink, link: ink, text: ink, dim: ink },
  ]
  return { ...surfaces, ...marks, grid: 0x8a8a8a, tint: 0, stroke: 2 }
}

const starkLight: Palette = {
  ...stark(0x000000, 0xffffff),
  accent: 0x0039c2,
  good: 0x005a2b,
  warning: 0x753c00,
  danger: 0xa00012,
  series: [0x9e3000, 0x66188a, 0x0039c2],
}

const starkDark: Palette = {
  ...stark(0xffffff, 0x000000),
  accent: 0x6fd3ff,
  good: 0x7dffb0,
  warning: 0xffe14d,
  danger: 0xffa39d,
  series: [0xffb866, 0xf5adff, 0x6fd3ff],
}

/** GtkSettings. The optional ones came with GTK 4.20 or later. */
export interface Settings {
  gtkThemeName: string | null
  gtkApplicationPreferDarkTheme: boolean
  gtkEnableAnimations: boolean
  gtkInterfaceColorScheme?: number
  gtkInterfaceContrast?: number
  gtkInterfaceReducedMotion?: number
  resetProperty(name: string): void
  on(signal: 'notify', handler: () => void): unknown
}

/** GTK_INTERFACE_COLOR_SCHEME_DARK and GTK_INTERFACE_CONTRAST_MORE. */
const [darkScheme, moreContrast] = [2, 2]

/** GNOME's settings that have this key, if they are installed. */
function desktopSettings(schemaId: string, key: string): GioTypes.Settings | undefined {
  const schema = Gio.SettingsSchemaSource.getDefault()?.lookup(schemaId, true)
  return schema?.hasKey(key) ? new Gio.Settings({ schemaId }) : undefined
}

export class Appearance {
  palette = light
  allowsAnimation = true
  readonly #interface = desktopSettings('org.gnome.desktop.interface', 'color-scheme')
  readonly #access = desktopSettings('org.gnome.desktop.a11y.interface', 'high-contrast')

  constructor(
    private readonly settings: Settings,
    private readonly darkContrastTheme: string,
    onChange: () => void,
  ) {
    for (const each of [this.#interface, this.#access]) each?.on('changed', () => this.#followDesktop())
    this.#followDesktop()
    this.#read()
    settings.on('notify', () => (this.#read(), onChange()))
  }

  /** GTK leaves the desktop's preferences to the app, so we pass them on for the window's frame and its button. */
  #followDesktop(): void {
    const { settings } = this
    const isDark = this.#interface?.getString('color-scheme') === 'prefer-dark'
    const isStark = this.#access?.getBoolean('high-contrast') ?? false
    const override = (name: string, value: unknown, applies: boolean): void => {
      if (applies)
        Reflect.set(
          settings,
          name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
          value,
        )
      else settings.resetProperty(name)
    }
    override('gtk-enable-animations', false, this.#interface?.getBoolean('enable-animations') === false)
    if (settings.gtkInterfaceColorScheme === undefined) {
      override('gtk-application-prefer-dark-theme', true, isDark)
      override('gtk-theme-name', isDark ? this.darkContrastTheme : 'HighContrast', isStark)
    } else {
      override('gtk-interface-color-scheme', darkScheme, isDark)
      override('gtk-interface-contrast', moreContrast, isStark)
    }
  }

  #read(): void {
    const { settings } = this
    const theme = process.env.GTK_THEME ?? settings.gtkThemeName ?? ''
    const prefersDark =
      settings.gtkApplicationPreferDarkTheme || settings.gtkInterfaceColorScheme === darkScheme
    const isDark = prefersDark || /dark|inverse/i.test(theme)
    const isStark = settings.gtkInterfaceContrast === moreContrast || /highcontrast|-hc\b/i.test(theme)
    this.palette = isStark ? (isDark ? starkDark : starkLight) : isDark ? dark : light
    this.allowsAnimation = settings.gtkEnableAnimations && !settings.gtkInterfaceReducedMotion
  }
}
