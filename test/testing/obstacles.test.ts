// An action hits its target, or fails and says what was in the way.
import 'gtk-access/testing/vitest'
import { describe, expect, test } from 'vitest'
import { fixture, useLaunched } from './support'

const now = { timeout: 0 }

function useObstacles(gtk, options = {}) {
  const current = useLaunched(fixture('obstacles', gtk), options)
  const button = (name) => current.app.getByRole('button', { name })
  const expectHit = (name) => expect(current.app.getByText(/^Hit/)).toHaveText(`Hit: ${name}`)
  async function hit(name) {
    await button(name).click()
    await expectHit(name)
  }
  return { current, button, expectHit, hit }
}

describe.each([3, 4])('on GTK %i', (gtk) => {
  const { current, button, expectHit, hit } = useObstacles(gtk)

  test("a drawn row beyond its widget's edge is scrolled to, or refused", async () => {
    await hit('Fixed 1')
    await expect(button('Fixed 2').click(now)).rejects.toThrow('is out of view, and could not be scrolled')
    await expect(button('Fixed 1').click({ position: { x: 5, y: 25 }, ...now })).rejects.toThrow(
      'is out of view at that position',
    )
    await expectHit('Fixed 1')
    await hit('Scrolling 3')
    await hit('Scrolling 0')
  })

  test('a stock widget is scrolled into view', async () => {
    for (const index of [29, 14, 0]) await hit(`Item ${index}`)
  })

  test('what is behind a modal dialog takes no click and no key, and the error names the dialog', async () => {
    await hit('Below')
    await button('Ask').click()
    await button('More after Question 1').waitFor({ until: 'visible' })
    const behindFirst = /is behind the modal \w+ "Question 1"/
    await expect(button('Further below').click(now)).rejects.toThrow(behindFirst)
    await expect(current.app.getByLabel('Word').type('x', now)).rejects.toThrow(behindFirst)
    await button('Further below').click({ force: true })
    await button('More after Question 1').click()
    await button('Close Question 2').hover()
    await expect(button('Close Question 1').click(now)).rejects.toThrow('"Question 2"')
    await expectHit('Below')

    const waiting = button('Further below').click()
    await button('Close Question 2').runAction()
    await button('Close Question 2').waitFor({ until: 'absent' })
    await button('Close Question 1').runAction()
    await waiting
    await expectHit('Further below')
  })

  test('an open menu is in the way of all but its own items', async () => {
    const { app } = current
    const item = app.getByRole(gtk === 3 ? 'menuitem' : 'button', { name: 'In menu' })
    await app.getByText('Menu').first().click()
    await item.hover()
    await expect(button('Item 0').click(now)).rejects.toThrow(/is (outside|behind) an open menu/)
    await item.click()
    await expectHit('In menu')
    await app.press('Escape')
  })

  test('a window that is covered is brought to the front', async () => {
    await button('Cover').click()
    await button('Uncover').hover()
    await hit('Below')
    await button('Uncover').click()
    await button('Uncover').waitFor({ until: 'absent' })
  })

  test('a moving target is clicked once it has stopped', async () => {
    await button('Move').click()
    const waiting = button('Mover').click()
    await button('Move').runAction()
    await waiting
    await expectHit('Mover')
  })

  test('text is typed as given with Caps Lock on, which stays on', async () => {
    const word = current.app.getByLabel('Word')
    await word.press('CapsLock')
    await word.type('Hi')
    await word.press('a')
    await word.press('CapsLock')
    await expect(word).toHaveText('HiA')
  })
})

describe.each([3, 4])('at twice the scale on GTK %i', (gtk) => {
  const { hit } = useObstacles(gtk, { env: { GDK_SCALE: '2' } })

  test('a click hits', async () => {
    for (const name of ['Further below', 'Fixed 1', 'Item 20']) await hit(name)
  })
})
