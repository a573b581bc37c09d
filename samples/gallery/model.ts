// A made-up weather archive, with no toolkit.
export const readingCount = 1_000_000

export const quantities = ['Temperature', 'Wind', 'Pressure'] as const
export const unitSystems = ['Metric', 'Imperial'] as const

export const regions = [
  { name: 'Iceland', stations: ['Akureyri', 'Reykjavík'] },
  { name: 'Norway', stations: ['Bergen', 'Oslo', 'Tromsø'] },
  { name: 'Scotland', stations: ['Lerwick', 'Stornoway'] },
]

export const month = { name: 'March', year: 2025, days: 31, firstWeekday: 5 }

const formats: Record<(typeof quantities)[number], (level: number, isMetric: boolean) => string> = {
  Temperature: (level, isMetric) =>
    isMetric ? `${(12 * level).toFixed(1)} °C` : `${(32 + 21.6 * level).toFixed(1)} °F`,
  Wind: (level, isMetric) =>
    isMetric ? `${(40 * level).toFixed(0)} km/h` : `${(25 * level).toFixed(0)} mph`,
  Pressure: (level, isMetric) =>
    isMetric ? `${(990 + 40 * level).toFixed(0)} hPa` : `${(29.23 + 1.18 * level).toFixed(2)} inHg`,
}

export interface Reading {
  time: string
  value: string
  /** From 0 to 1. */
  level: number
}

export class Archive {
  station = 'Bergen'
  quantity = 0
  units = 0
  day = 12
  readonly activity = ['Opened the archive', 'Loaded Bergen from 12 March']
  readonly #listeners: (() => void)[] = []

  onChange(listener: () => void): void {
    this.#listeners.push(listener)
  }

  set(choices: Partial<Pick<Archive, 'station' | 'quantity' | 'units' | 'day'>>): void {
    Object.assign(this, choices)
    for (const listener of this.#listeners) listener()
  }

  record(line: string): void {
    this.activity.push(line)
    this.set({})
  }

  load(choices: Partial<Pick<Archive, 'station' | 'day'>>): void {
    Object.assign(this, choices)
    this.record(`Loaded ${this.station} from ${this.day} ${month.name}`)
  }

  /** One for each minute from the chosen day on. */
  readingAt(index: number): Reading {
    const minutes = (this.day - 1) * 1440 + index
    const phase = this.station.length + 2 * this.quantity
    const level = 0.5 + 0.3 * Math.sin(minutes / 5 + phase) + 0.15 * Math.sin(minutes / 1.7)
    return {
      time: new Date(Date.UTC(month.year, 2, 1, 0, minutes)).toISOString().slice(0, 16).replace('T', ' '),
      value: formats[quantities[this.quantity] ?? 'Temperature'](level, this.units === 0),
      level,
    }
  }
}
