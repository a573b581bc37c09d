import { startDesktop } from 'gtk-access/testing'
import { expect, onTestFinished, test } from 'vitest'
import { startIbus, withIbus } from '../support/ibus'
import { display } from '../testing/support'
import { launchSample, onBoth, pyatspiFor } from './support'

test.each(onBoth('editor'))(
  'in %s, a client and the keys edit the text, and a link is followed',
  async (name) => {
    // On Wayland the app gets the input method that it would have under GNOME.
    const app = await launchSample(name, { env: display === 'wayland' ? { GTK_IM_MODULE: 'wayland' } : {} })
    const editor = app.getByRole('textbox', { name: 'Document' })
    await expect(app).toPassAudit({ pressTab: true })

    const py = await pyatspiFor(app)
    const original = await editor.text()
    const link = await py`
    document = find("Document")
    editable = document.queryEditableText()
    assert editable.deleteText(0, len("Rehearsal")) and editable.insertText(0, "Tour 🎸", len("Tour 🎸".encode()))
    link = document.queryHypertext().getLink(0)
    assert link.getObject(0).queryAction().doAction(0)
    [document.queryText().getText(link.startIndex, link.endIndex), link.getURI(0)]`
    expect(link).toEqual(['the set list', 'https://example.org/set-list'])
    expect(await editor.text()).toBe(original.replace('Rehearsal', 'Tour 🎸'))
    await expect(app.getByText('Link to https://example.org/set-list')).toBeVisible()

    await editor.press('Control+a')
    await editor.type('A😀B')
    await expect(editor).toHaveText('A😀B')
    const { text } = await editor.node()
    await editor.press('Shift+ArrowLeft')
    const before = await text.attributesAt(2, true)
    await app.getByRole('button', { name: 'Italic' }).click()
    await expect
      .poll(() => text.attributesAt(2))
      .toMatchObject({ start: 2, end: 3, attributes: { style: 'italic' } })
    expect(before.attributes.style).toBe('normal')
  },
)

test.each(onBoth('editor'))(
  'in %s, the pointer mends a word, and Korean and a completion are typed',
  async (name) => {
    const desktop = await startDesktop({ display })
    onTestFinished(() => desktop.stop())
    const panel = await startIbus(desktop)
    const app = await launchSample(name, { desktop, env: withIbus })
    const editor = app.getByRole('textbox', { name: 'Document' })
    const original = await editor.text()
    const py = await pyatspiFor(app)
    const mistake = original.indexOf('seperate')
    const [marked, x, y] = await py`
    document = find("Document")
    text, corner = document.queryText(), document.queryComponent().getExtents(pyatspi.WINDOW_COORDS)
    x, y, width, height = text.getCharacterExtents(${mistake + 2}, pyatspi.WINDOW_COORDS)
    [text.getAttributeRun(${mistake}, False), x - corner.x + width // 2, y - corner.y + height // 2]`
    expect(marked).toEqual([
      expect.arrayContaining(['invalid:spelling']),
      mistake,
      mistake + 'seperate'.length,
    ])

    await editor.click({ button: 'right', position: { x, y } })
    await expect(app.getByRole('menuitem', { name: 'Copy' })).toBeDisabled()
    await app.getByRole('menuitem', { name: 'separate' }).click()
    const mended = original.replace('seperate', 'separate')
    await expect(editor).toHaveText(mended)
    await expect(app.getByRole('menu')).not.toBePresent()

    await expect.poll(() => panel.context).toBeTruthy()
    // IBus answers late, so a letter can overtake a key that it sends back. Each step therefore waits for its effect.
    await app.press('Control+End')
    await expect.poll(() => py`find("Document").queryText().caretOffset`).toBe(mended.length)
    // Shift+Space turns Korean off.
    for (const [keys, typed] of [
      ['g k s r', '한'],
      ['m f Space', '한글 '],
      ['Shift+Space s', '한글 s'],
      ['a', '한글 sa'],
      ['x', '한글 sax'],
    ]) {
      for (const key of keys.split(' ')) await app.press(key)
      await expect.poll(() => editor.text()).toBe(mended + typed)
    }
    await app.getByRole('option', { name: 'saxophone' }).click()
    await expect(editor).toHaveText(`${mended}한글 saxophone`)
    await app.press('Control+z')
    await expect(editor).toHaveText(`${mended}한글 sax`)
  },
)
