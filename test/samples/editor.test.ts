import { expect, test } from 'vitest'
import { launchSample, onBoth, pyatspiFor } from './support'

test.each(onBoth('editor'))(
  'in %s, a client and the keys edit the text, and a link is followed',
  async (name) => {
    const app = await launchSample(name)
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
