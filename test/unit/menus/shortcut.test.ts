import { expect, test } from 'vitest'
import { acceleratorOf, isTyping } from '../../../lib/app/menu/shortcut'
import { identityOf, parseShortcut } from '../../../lib/common/shortcut'
import { onPlatform } from '../bundle/support'

test.each([
  ['shift + primary + S', ['Primary', 'Shift'], 's'],
  ['Ctrl+Option+pageup', ['Alt', 'Control'], 'Page_Up'],
  ['Primary++', ['Primary'], '+'],
  ['Primary+Plus', ['Primary'], '+'],
  ['Enter', [], 'Return'],
])('%s is read as its modifiers and key', (text, modifiers, key) => {
  expect(parseShortcut(text)).toEqual({ modifiers, key })
})

test('Primary is the same key as Control, except on macOS', () => {
  const isSame = (onMac: boolean) =>
    identityOf(parseShortcut('Primary+S'), onMac) === identityOf(parseShortcut('Control+s'), onMac)
  expect([isSame(false), isSame(true)]).toEqual([true, false])
})

test.each([
  ['linux', '<Control><Shift>Page_Down'],
  ['darwin', '<Meta><Shift>Page_Down'],
])('on %s GTK is given %s', (platform, accelerator) => {
  expect(onPlatform(platform, () => acceleratorOf(parseShortcut('Shift+Primary+PageDown')))).toBe(accelerator)
})

test.each([
  ['linux', ['N', 'Shift+N', 'Space', 'Home']],
  ['darwin', ['N', 'Shift+N', 'Space', 'Home', 'Alt+N']],
])('on %s a text needs %j', (platform, needed) => {
  const all = ['N', 'Shift+N', 'Space', 'Home', 'Alt+N', 'Primary+N', 'F2', 'Escape', 'Insert']
  expect(onPlatform(platform, () => all.filter((text) => isTyping(parseShortcut(text))))).toEqual(needed)
})
