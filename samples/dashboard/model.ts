// A web shop on a day when its payments are slow. All of it is made up, and the same on every run.

export interface Service {
  readonly name: string
  readonly status: 'Healthy' | 'Slow'
  readonly calls: readonly string[]
  /** Its middle on the map. */
  x: number
  y: number
}

export const services: readonly Service[] = [
  { name: 'Website', status: 'Healthy', calls: ['Gateway'], x: 0, y: 50 },
  { name: 'Mobile app', status: 'Healthy', calls: ['Gateway'], x: 0, y: 150 },
  { name: 'Gateway', status: 'Healthy', calls: ['Catalogue', 'Orders', 'Accounts'], x: 144, y: 100 },
  { name: 'Catalogue', status: 'Healthy', calls: ['Stock'], x: 294, y: 0 },
  { name: 'Orders', status: 'Healthy', calls: ['Stock', 'Payments'], x: 294, y: 100 },
  { name: 'Accounts', status: 'Healthy', calls: ['Mail'], x: 294, y: 200 },
  { name: 'Stock', status: 'Healthy', calls: [], x: 444, y: 0 },
  { name: 'Payments', status: 'Slow', calls: [], x: 444, y: 100 },
  { name: 'Mail', status: 'Healthy', calls: [], x: 444, y: 200 },
]

export interface Incident {
  readonly title: string
  readonly priority: 'Urgent' | 'High' | 'Low'
  readonly service: string
}

export const stages: readonly { readonly name: string; readonly incidents: Incident[] }[] = [
  {
    name: 'Reported',
    incidents: [
      { title: 'Receipts are sent twice', priority: 'High', service: 'Mail' },
      { title: 'Certificate expires in nine days', priority: 'Low', service: 'Gateway' },
      { title: 'Counts lag behind the warehouse', priority: 'Low', service: 'Stock' },
    ],
  },
  {
    name: 'In progress',
    incidents: [
      { title: 'Card payments time out', priority: 'Urgent', service: 'Payments' },
      { title: 'Retries fill the order queue', priority: 'High', service: 'Orders' },
    ],
  },
  {
    name: 'Resolved',
    incidents: [{ title: 'Search misses new products', priority: 'Low', service: 'Catalogue' }],
  },
]

/** The services whose response time is measured, once a second. */
export const measured = ['Payments', 'Orders', 'Gateway']

/** How many seconds were measured before the app opened. */
export const history = 180

/** From -1 to 1, and smooth between whole numbers. */
function noise(at: number): number {
  const random = (whole: number): number => (Math.abs(Math.sin(whole * 12.9898) * 43758.5453) % 2) - 1
  const [whole, part] = [Math.floor(at), at % 1]
  return random(whole) * (1 - part) + random(whole + 1) * part
}

/** In milliseconds. Payments has none while it restarts. */
export function responseTime(series: number, second: number): number | null {
  if (series === 0 && second >= 30 && second < 40) return null
  const surge = Math.exp(-(((((second + 90) % 150) - 75) / 11) ** 2))
  const level = [190 + 120 * surge, 105 + 45 * surge, 42 + 8 * surge][series] ?? 0
  const seed = 1000 * series
  return Math.round(level * (1 + 0.11 * noise(seed + second / 6) + 0.04 * noise(seed + second)))
}

export function timeOfDay(second: number): string {
  return new Date(Date.UTC(2000, 0, 1, 13, 57, second)).toISOString().slice(11, 19)
}

/** What the console prints for one release. */
export function releaseLog(release: number): string {
  const version = `2.${40 + release}`
  const lines = [
    `$ deploy payments ${version}`,
    'Pulling the image from the registry.',
    ...[1, 2, 3].flatMap((replica) => [
      `Starting replica ${replica} of 3.`,
      ...(replica === 2 ? ['Warning: the card network is slow to answer.'] : []),
      `Replica ${replica} passed its health check in ${30 + ((7 * release + 11 * replica) % 40)} ms.`,
    ]),
    'Moving traffic to the new replicas.',
    `Done: payments ${version} is live.`,
  ]
  return `${lines.join('\n')}\n`
}
