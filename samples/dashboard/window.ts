// Puts the dashboard together, for either toolkit.
import type { Description } from 'gtk-access/gtk3'
import type { Surface } from '../support/view'
import { Appearance, type Settings } from './appearance'
import { Board } from './board'
import { Chart } from './chart'
import { Clock } from './clock'
import { Console } from './console'
import { describeBoard, describeChart, describeConsole, describeMap } from './descriptions'
import { ServiceMap } from './map'
import type { Panel } from './panel'

export const title = 'Shop Operations'
export const gridProperties = {
  rowSpacing: 12,
  columnSpacing: 12,
  rowHomogeneous: true,
  columnHomogeneous: true,
}
export const pauseProperties = { label: '_Pause', useUnderline: true, focusOnClick: false, widthRequest: 80 }

export interface Toolkit {
  settings: Settings
  /** The name of its theme for dark colours in high contrast. */
  darkContrastTheme: string
  pauseButton: { setLabel(label: string): void; on(signal: 'clicked', handler: () => void): unknown }
  /** Puts a described canvas in the grid. */
  attach<Shown extends Panel>(
    create: (surface: Surface) => Shown,
    describe: (panel: Shown) => Description<unknown>,
    column: number,
    row: number,
  ): Shown
}

export function buildDashboard({ settings, darkContrastTheme, pauseButton, attach }: Toolkit): void {
  let isPaused = false
  const clock = new Clock(() => panels.forEach((panel) => panel.tick?.()))
  const appearance = new Appearance(settings, darkContrastTheme, followSettings)
  const panels: Panel[] = [
    attach((surface) => new Chart(surface, clock, appearance), describeChart, 0, 0),
    attach((surface) => new ServiceMap(surface, clock, appearance), describeMap, 1, 0),
    attach((surface) => new Board(surface, clock, appearance), describeBoard, 0, 1),
    attach((surface) => new Console(surface, clock, appearance), describeConsole, 1, 1),
  ]

  function followSettings(): void {
    clock.run({ isPaused, allowsAnimation: appearance.allowsAnimation })
    for (const { surface } of panels) surface.queueDraw()
  }

  pauseButton.on('clicked', () => {
    isPaused = !isPaused
    pauseButton.setLabel(isPaused ? '_Play' : '_Pause')
    followSettings()
    // Alt+P leaves the focus where it is, so the button's new label is not spoken.
    panels[0]?.surface.announce(isPaused ? 'Paused' : 'Live')
  })
  followSettings()
  panels[0]?.surface.grabFocus()
}
