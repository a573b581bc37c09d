import 'gtk-access/testing/vitest'
import { PNG } from 'pngjs'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../atspi/support'
import { xdotool } from '../support/app'
import { display, fixture, useLaunched } from './support'

const now = { timeout: 0 }

describe.each([3, 4])('on GTK %i', (gtk) => {
  const current = useLaunched(fixture('form', gtk))
  const button = (name) => current.app.getByRole('button', { name })
  const expectStatus = (text) => expect(current.app.getByText(/^Status/)).toHaveText(text)

  test('nodes are found by role, name, state, label and text', async () => {
    const { app } = current
    await expect(app.getByRole('slider', { name: /^Vol/ })).toHaveValue(40)
    await expect(app.getByName('Save')).toHaveRole('button')
    await expect(app.getByLabel('Name')).toHaveRole('textbox')
    await expect(app.getByText('See this and that')).toHaveRole('label')
    await expect(app.getByRole('button', { disabled: true })).toHaveAccessibleName('Locked')
    await expect(app.getByRole('tablist').getByState('selected')).toHaveAccessibleName('Front')
    await expect(app.getByRole('tab')).toHaveCount(2)
    await expect(app.getByRole('tab').last()).toHaveAccessibleName('Back')
    await expect(button('Locked')).toBeDisabled()
    await expect(button('Sav')).not.toBePresent()
  })

  test('a click hits a child of a window that is away from the corner of the screen', async () => {
    const { app } = current
    // Mutter puts it in the middle.
    if (display === 'x11') {
      await xdotool(app.desktop, ...'search --onlyvisible --name ^Form$ windowmove --sync 310 220'.split(' '))
      expect((await button('Save').bounds()).x).toBeGreaterThan(310)
    }
    await button('Save').click()
    await expectStatus('Status: saved')
    await app.getByText('Pad').click({ button: 'right', position: { x: 12, y: 7 } })
    await expectStatus('Status: button 3 x1 at 12,7')
    await app.getByText('Pad').click({ count: 2 })
    await expectStatus(/button 1 x2/)
    await app.getByRole('checkbox', { name: 'Subscribe' }).click()
    await expect(app.getByRole('checkbox', { name: 'Subscribe' })).toBeChecked()
  })

  test('focus, type, press and setValue', async () => {
    const name = current.app.getByLabel('Name')
    await name.setValue('old')
    await name.press('Control+a')
    await name.type('Émile 你好 😀!\n')
    await expectStatus('Status: hello Émile 你好 😀!')
    const volume = current.app.getByLabel('Volume')
    await volume.setValue(60)
    await expectStatus('Status: volume 60')
    await volume.press('ArrowRight')
    await expect(volume).toHaveValue(65)
    await expect(volume.setValue(101)).rejects.toThrow('outside the range')
    await button('Open').focus()
    await expect(button('Open')).toBeFocused()
  })

  test('a function key arrives with the modifiers that were asked for, and no others', async () => {
    await current.app.press('F5')
    await expectStatus(/^Status: key F5$/)
    await current.app.press('Shift+F5')
    await expectStatus(/^Status: key <Shift>F5$/)
  })

  test('a locator waits, and finds a node again in a new window', async () => {
    const { app } = current
    await button('Add later').runAction()
    await expect(app.getByText('Arrived')).toBeVisible()
    const reply = app.getByLabel('Reply')
    for (const text of ['one', 'two']) {
      await button('Open').click()
      await reply.type(text)
      await expect(reply).toHaveText(text)
      await button('Dismiss').click()
      await reply.waitFor({ until: 'absent' })
    }
  })

  test('tabs and popovers', async () => {
    await expect(button('On Back')).not.toBeVisible()
    await current.app.getByRole('tab', { name: 'Back' }).click()
    await button('On Back').click()
    await expectStatus('Status: Back')
    await current.app.getByText('More').click()
    await button('Inside').hover()
    await expect(button('Add later').click(now)).rejects.toThrow('an open menu or popover')
    await button('Inside').click()
    await expectStatus('Status: inside')
    await current.app.press('Escape')
  })

  test('a failure prints the nearest matches and the tree', async () => {
    const { message } = await failureOf(button('Svae').click(now))
    expect(message).toMatch(/^getByRole\("button", { name: 'Svae' }\) found nothing/)
    expect(message).toMatch(/The nearest matches:\n {2}button "Save"/)
    expect(message).toMatch(/The tree:\n {2}application "form".*\n {4}(frame|window) "Form"/)
    await expect(current.app.getByRole('textbox').focus(now)).rejects.toThrow(/found 2 nodes; narrow it/)
    await expect(button('Locked').click(now)).rejects.toThrow('is disabled')
    expect(() => current.app.getByRole('push button')).toThrow('did you mean "button"')
    expect(() => current.app.getByRole('button', { nmae: 'x' })).toThrow('did you mean "name"')
  })

  test('every matcher can fail, and says what it found', async () => {
    const [save, name, absent] = [button('Save'), current.app.getByLabel('Name'), button('Absent')]
    const failures = [
      [() => expect(absent).toBePresent(now), 'found 0'],
      [() => expect(save).not.toBeVisible(now), 'with 1 shown'],
      [() => expect(save).toHaveCount(2, now), 'found 1'],
      [() => expect(button('Locked')).toBeFocused(now), 'has the states'],
      [() => expect(save).toBeChecked(now), 'has the states'],
      [() => expect(absent).not.toBeChecked(now), 'found nothing'],
      [() => expect(save).toBeDisabled(now), 'has the states'],
      [() => expect(save).toHaveState(['focusable', 'busy'], now), 'has the states'],
      [() => expect(save).toHaveRole('link', now), 'has the role button'],
      [() => expect(save).toHaveAccessibleName('Load', now), 'is called "Save"'],
      [() => expect(save).toHaveAccessibleDescription('Loads', now), 'have the description "Loads"'],
      [() => expect(save).toHaveValue(1, now), 'no value interface'],
      [() => expect(name).toHaveText('other', now), 'have the text "other"'],
      [() => expect(save).toMatchTree('- link "Save"', now), '- button "Save"'],
      [() => expect(current.app).not.toPassAudit({ ignore: ['missing-name'] }), 'to find something'],
      [() => expect('Save').toBePresent(), 'needs a locator'],
    ]
    for (const [assertion, cause] of failures) expect((await failureOf(assertion())).message).toContain(cause)
  })

  test('an outline leaves out layout, and matches however it was saved', async () => {
    await current.app.getByLabel('Name').setValue('Ada')
    expect(await current.app.snapshot()).toMatch(/\n {2}- label "Name"\n {2}- textbox "Name": "Ada"\n/)
    await expect(button('Locked')).toMatchTree('\uFEFF- button "Locked" [disabled]\r\n')
    await expect(button('Locked')).toMatchTree(`
      - button "Locked" [disabled]
    `)
  })

  test('screenshots show the window, or one node', async () => {
    const { width, height } = await button('Save').bounds()
    const [whole, part] = [await current.app.screenshot(), await button('Save').screenshot()].map((bytes) =>
      PNG.sync.read(bytes),
    )
    expect([part.width, part.height]).toEqual([width, height])
    expect(whole.width).toBeGreaterThanOrEqual(360)
    // Dark words on a light button.
    const greens = part.data.filter((_, at) => at % 4 === 1)
    expect([Math.min(...greens) < 100, Math.max(...greens) > 220]).toEqual([true, true])
  })

  test('when the app quits, the error says how', async () => {
    await button('Quit').click()
    expect(await current.app.waitForExit()).toBe(3)
    await expect(button('Save').click()).rejects.toThrow(/quit.*exited with status 3/)
  })
})
