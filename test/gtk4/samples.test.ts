import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startDesktop, startOrca } from 'gtk-access/testing'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { argumentsFor, samples } from '../../scripts/samples'
import { pressKeys, startProgram, xdotool } from '../support/app'
import { startPyatspi } from '../support/pyatspi'
import { minor } from './support'

let desktop, program
beforeEach(async () => void (desktop = await startDesktop()))
afterEach(async () => {
  await desktop.stop()
  // GTK 4.8 logs this whenever Orca asks where any widget is on the screen.
  expect(
    program.takeComplaints().filter((line) => !line.includes('Screen coordinates not supported')),
  ).toEqual([])
})

async function open(name, title) {
  const py = await startPyatspi(desktop)
  program = startProgram(desktop, argumentsFor(samples.get(name)))
  await py`app_pid = ${program.child.pid}; find(${title})`
  await pressKeys(desktop, title)
  return py
}

async function openWithOrca(name, title) {
  const orca = await startOrca(desktop)
  const py = await open(name, title)
  const says = async (keys, speech) => {
    await pressKeys(desktop, title, ...keys)
    await orca.waitForSpeech(speech)
  }
  return { py, says }
}

test.each(['mixer', 'mixer-gtk4'])('one pyatspi script passes against %s', async (name) => {
  const py = await open(name, 'Mixer')
  const script = readFileSync(join(__dirname, 'fixtures', 'mixer.py'), 'utf8')
  expect(await py`exec(${script}); check_mixer()`).toBe('passed')
})

test('Orca speaks the GTK 4 mixer, and the pointer works through its parts', async () => {
  const { py, says } = await openWithOrca('mixer-gtk4', 'Mixer')
  // GTK may activate the window before it joins the bus, so Orca need not speak until the focus moves.
  await says(['Right'], 'Mute Vocals')
  await says(['Left'], /Vocals volume.*slider.*(70|6.2)/)
  await says(['Up'], minor < 18 ? '75' : 'minus 5.0 decibels')
  await says(['Right'], minor < 10 ? /Mute Vocals.*not checked/ : /Mute Vocals.*not pressed/)
  await says(['space'], minor < 10 ? /^checked/ : /^pressed/)
  await says(['Right'], /Guitar volume.*slider.*(55|10.4)/)
  await says(['Tab'], /Master volume.*slider.*(80|3.9)/)

  const [x, y] =
    await py`bass = find("Bass volume"); list(bass.queryComponent().getPosition(pyatspi.WINDOW_COORDS))`
  await xdotool(
    desktop,
    ...`mousemove ${x + 60} ${y + 90} mousedown 1 mousemove ${x + 60} ${y + 50} mouseup 1`.split(' '),
  )
  await expect.poll(() => py`bass.queryValue().currentValue`).toBe(60)
})

test('the form has labels, required fields and error messages, and Orca speaks them', async () => {
  const { py, says } = await openWithOrca('form', 'Registration')
  await says(['A', 'Tab'], /Email Required/)
  await says(['Return'], 'Enter your email')
  const email = () => py`
    entry = next(node for node in walk(application()) if node.name.startswith("Email") and "editable" in states(node))
    [any(state.startswith("invalid") for state in states(entry)), relations(entry)]`
  const labels = { 'labelled-by': ['Email', 'Required'] }
  const error = { [minor < 18 ? 'described-by' : 'error-message']: ['Enter your email'] }
  expect(await email()).toEqual([true, { ...labels, ...error }])
  expect(await py`"required" in states(entry)`).toBe(minor >= 18)
  await xdotool(desktop, 'type', 'a@b.c')
  await expect.poll(email).toEqual([false, labels])
  await says(['Return'], 'You are registered')
})
