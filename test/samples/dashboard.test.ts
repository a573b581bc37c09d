import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { measured, releaseLog, responseTime } from '../../samples/dashboard/model'
import { xdotool } from '../support/app'
import { untilCaughtUp } from '../support/orca'
import { retryBecause } from '../support/retry'
import { display } from '../testing/support'
import { launchSample, onBoth } from './support'

const reading = (series, second) => `${responseTime(measured.indexOf(series), second)} milliseconds`

/** Keys, and what Orca must say after each. None of it depends on how long the app has run. */
const tour = [
  ['Home', '13:57:00', reading('Payments', 0)],
  ['Right', '13:57:01', reading('Payments', 1)],
  ['Down', 'Orders', reading('Orders', 1)],
  ['Tab', 'Service map', 'Website', 'Leads to Gateway'],
  ['Right', 'Gateway', 'Comes from Website, Mobile app'],
  ['Right', 'Orders'],
  ['Right', 'Payments', 'Slow'],
  ['Alt+PageUp', 'Orders'],
  ['Tab', 'Reported', 'Receipts are sent twice', 'High priority'],
  ['Alt+Down', '2 of 3'],
  ['Alt+Right', 'In progress', '2 of 3'],
  ['Up', 'Card payments time out'],
]

/** The app streams all the while, so Orca is never quiet for long. */
async function take(app, [key, ...words]) {
  const { orca } = app
  await untilCaughtUp(orca)
  const from = orca.transcript.length
  await app.press(key)
  for (const each of words)
    await expect.poll(() => orca.transcript.slice(from).join(' '), { message: key }).toContain(each)
}

const isInside = (inner, outer) =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height

/** Changes GNOME's settings, in the file that the app watches. */
function prefer(app, { scheme = 'default', highContrast = false, animations = false }) {
  const folder = join(app.desktop.env.HOME, '.config/glib-2.0/settings')
  mkdirSync(folder, { recursive: true })
  const lines = [
    '[org/gnome/desktop/interface]',
    `color-scheme='${scheme}'`,
    `enable-animations=${animations}`,
  ]
  lines.push('[org/gnome/desktop/a11y/interface]', `high-contrast=${highContrast}`)
  writeFileSync(join(folder, 'new'), lines.join('\n'))
  renameSync(join(folder, 'new'), join(folder, 'keyfile'))
}

async function hearTheConsole(app) {
  const printed = [2, 3, 4, 5, 6, 7, 8, 9].map(releaseLog).join('')
  const sentences = printed.trim().split('\n')
  const sentencesIn = (said) => sentences.filter((sentence) => said.includes(sentence))
  const log = app.getByRole('log', { name: 'Deploy console' })
  // A whole line has come while the focus was elsewhere, and none of it was said.
  await expect.poll(() => log.text()).toContain(`${sentences[0]}\n`)
  await untilCaughtUp(app.orca)
  expect(app.orca.transcript.filter((said) => /deploy|registry|replica/i.test(said))).toEqual([])

  await take(app, ['Tab', 'Deploy console'])
  await untilCaughtUp(app.orca)
  const from = app.orca.transcript.length
  await expect.poll(() => app.orca.transcript.slice(from).flatMap(sentencesIn)).not.toEqual([])
}

/** The dots on the map stop. The chart and the console still gain their data. */
async function turnOffAnimations(app) {
  const map = app.getByName('Service map')
  prefer(app, { animations: false })
  await expect.poll(async () => (await map.screenshot()).equals(await map.screenshot())).toBe(true)
}

async function useThePointer(app) {
  const card = app.getByName('Card payments time out')
  const [from, to] = await Promise.all([card.bounds(), app.getByName('Resolved').bounds()])
  await card.hover()
  const across = ['mousemove_relative', Math.round((to.x - from.x) / 2), 0]
  await xdotool(app.desktop, 'mousedown', 1, ...across, ...across, 'mouseup', 1)
  await expect(app.getByName('Resolved').getByName('Card payments time out')).toBeFocused()

  const [orders, website] = [app.getByName('Orders'), app.getByName('Website')]
  const [frame, before] = await Promise.all([app.getByName('Service map').bounds(), orders.bounds()])
  await orders.click()
  await xdotool(app.desktop, 'click', '--repeat', 3, '--delay', 1, 4)
  await expect.poll(async () => (await orders.bounds()).width).toBeGreaterThan(1.9 * before.width)
  expect(isInside(await website.bounds(), frame)).toBe(false)
  await app.press('Home')
  await expect.poll(async () => isInside(await website.bounds(), frame)).toBe(true)
}

/** The median of the window's pixels, from 0 for black to 255 for white. */
async function brightnessOf(app) {
  const reds = PNG.sync.read(await app.screenshot()).data.filter((_, at) => at % 400 === 0)
  return reds.sort()[reds.length >> 1]
}

async function pauseAndChangeTheSettings(app) {
  await app.press('Alt+p')
  const printed = await app.getByRole('log').text()
  expect(await brightnessOf(app)).toBeGreaterThan(240)
  prefer(app, { scheme: 'prefer-dark' })
  await expect.poll(() => brightnessOf(app)).toSatisfy((level) => level > 0 && level < 64)
  prefer(app, { scheme: 'prefer-dark', highContrast: true })
  await expect.poll(() => brightnessOf(app)).toBe(0)
  expect(await app.getByRole('log').text()).toBe(printed)
}

test.each(onBoth('dashboard'))(
  'Orca tours %s while it moves, and the audit finds nothing',
  {
    timeout: 240_000,
    ...retryBecause(
      'An Orca that is late takes the caret of a streaming text for the focus, and is then silent',
      /^Tab: .* to contain 'Deploy console'/,
    ),
  },
  async (name) => {
    const app = await launchSample(name, {
      orca: true,
      braille: false,
      env: { GSETTINGS_BACKEND: 'keyfile' },
    })
    await app.orca.waitForSpeech(/Response time.*Payments.*14:00:00/)
    for (const step of tour) await take(app, step)
    await hearTheConsole(app)
    await app.orca.stop()

    await turnOffAnimations(app)
    await expect(app).toPassAudit({ pressTab: true })
    // The kit has no drag or wheel, and xdotool needs X11.
    if (display === 'x11') await useThePointer(app)
    await pauseAndChangeTheSettings(app)
  },
)
