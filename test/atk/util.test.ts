import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py, press, takeFaults } = useApp('gtk3')

test("the root and the toolkit are GTK's", async () => {
  expect(
    await run(() => [
      Atk.getRoot().getRole() === Atk.Role.APPLICATION,
      Atk.getToolkitName(),
      Atk.getToolkitVersion().slice(0, 2),
    ]),
  ).toEqual([true, 'gtk', '3.'])
})

test('a key listener hears keys before the widget, may consume one, and may end itself', async () => {
  await run(() => {
    globalThis.heard = []
    globalThis.entry = show(new Gtk.Entry())
    const listener = addKeyEventListener(({ type, text, keyval }) => {
      heard.push(`${type} ${text} ${keyval}`)
      if (text === 'c') listener.dispose()
      return text === 'b'
    })
  })
  await press('a', 'b', 'c', 'd')
  await expect.poll(() => run(() => entry.getText())).toBe('acd')
  expect(await run(() => heard)).toEqual([
    'press a 97',
    'release a 97',
    'press b 98',
    'release b 98',
    'press c 99',
  ])
})

test('a focus tracker follows the focus into parts, until it is disposed', async () => {
  await run(() => {
    globalThis.heard = []
    globalThis.tracker = addFocusTracker((focused) => heard.push(focused.accessibleName))
    show(
      new Gtk.Button({ label: 'Button' }),
      drawn({ children: [{ role: 'option', name: 'Part' }], activeChild: 0 }),
    )
  })
  await press()
  await expect.poll(() => run(() => heard.at(-1))).toBe('Button')
  await press('Tab')
  await expect
    .poll(() => run(() => [heard.at(-1), Atk.getFocusObject()?.getName()]))
    .toEqual(['Part', 'Part'])
  await run(() => tracker.dispose())
  await press('Tab')
  await expect.poll(() => py`'focused' in states(find('Button'))`).toBe(true)
  expect(await run(() => heard.at(-1))).toBe('Part')
})

test('a factory makes accessibles for a class and its subclasses, until it is replaced or disposed', async () => {
  const answers = await run(() => {
    class Shape extends GObject.Object {}
    class Circle extends Shape {}
    class ShapeAccessible extends implementing(Atk.GObjectAccessible) {
      object_getName() {
        return `A ${this.getObject().constructor.name}`
      }
    }
    const create = (shape) => {
      const accessible = new ShapeAccessible()
      accessible.initialize(shape)
      return accessible
    }
    const log = []
    const first = registerFactory(Shape, {
      create,
      accessibleClass: ShapeAccessible,
      invalidate: () => log.push('invalid'),
    })
    const circle = new Circle()
    const factory = Atk.getDefaultRegistry().getFactory(gi.getGType(Circle))
    log.push(
      accessibleFor(circle).getName(),
      accessibleFor(circle) === accessibleFor(circle),
      GObject.typeName(factory.getAccessibleType()),
    )
    const second = registerFactory(Shape, { create: () => new Atk.Object({ accessibleName: 'Second' }) })
    log.push(accessibleFor(new Shape()).getName())
    second.dispose()
    const shape = new Shape()
    log.push(accessibleFor(shape).getName())
    first.dispose()
    log.push(accessibleFor(new Shape()) instanceof Atk.NoOpObject)
    registerFactory(Shape, { create: () => 5 })
    log.push(accessibleFor(new Shape()) instanceof Atk.NoOpObject)
    return log
  })
  expect(answers).toEqual(['A Circle', true, 'ShapeAccessible', 'invalid', 'Second', 'A Shape', true, true])
  expect(await takeFaults()).toEqual([expect.stringContaining('create() returned 5')])
})
