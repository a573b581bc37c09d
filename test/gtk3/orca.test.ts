// Real Orca, on the samples, with real key presses.
import { startDesktop, startOrca } from 'gtk-access/testing'
import { afterEach, expect, test } from 'vitest'
import { argumentsFor, samples } from '../../scripts/samples'
import { pressKeys, startProgram, xdotool } from '../support/app'
import { startPyatspi } from '../support/pyatspi'

let desktop, program
afterEach(async () => {
  await desktop.stop()
  expect(program.takeComplaints()).toEqual([])
})

async function open(name, title) {
  desktop = await startDesktop()
  const orca = await startOrca(desktop)
  program = startProgram(desktop, argumentsFor(samples.get(name)))
  await pressKeys(desktop, title)
  const says = async (keys, speech) => {
    await pressKeys(desktop, title, ...keys)
    await orca.waitForSpeech(speech)
  }
  return { orca, says }
}

test("the mixer: a dial's name, role and value, its new value, and the next drawn control", async () => {
  const { orca, says } = await open('mixer', 'Mixer')
  await orca.waitForSpeech(/Vocals volume.*slider.*minus 6.2 decibels/)
  await says(['Up'], 'minus 5.0 decibels')
  await says(['Right'], /Mute Vocals.*toggle button.*not pressed/)
  await says(['space'], /^pressed/)
  await says(['Tab'], /Master volume.*slider.*minus 3.9 decibels/)

  const py = await startPyatspi(desktop)
  const [x, y] =
    await py`app_pid = ${program.child.pid}; bass = find('Bass volume'); list(bass.queryComponent().getPosition(0))`
  await xdotool(
    desktop,
    'mousemove',
    x + 60,
    y + 90,
    'mousedown',
    1,
    'mousemove',
    x + 60,
    y + 50,
    'mouseup',
    1,
    'click',
    4,
  )
  await expect.poll(() => py`bass.queryValue().currentValue`).toBe(65)
})

test('the sheet: the cell and its column header, as far as the last row', async () => {
  const { orca, says } = await open('sheet', 'Budget')
  await orca.waitForSpeech('Item')
  await says(['Down'], 'Studio rent')
  await says(['Right'], /B column header.*1200/)
  await says(['ctrl+Down'], /1048576 row header/)
})

test('the editor: the line on an arrow key, and an announcement', async () => {
  const { orca, says } = await open('editor', 'Rehearsal notes')
  await orca.waitForSpeech(/Document.*Rehearsal notes/)
  await says(['Down'], 'We meet on Thursday at seven, in the small room.')
  await says(['Down'], /^Bring the new arrangement/)
  await says(['ctrl+b'], 'Select some text first')
})
