// Descriptions with getters, and those that are a class's instance.
import { expect, test } from 'vitest'
import { explain } from '../../lib/common/rules'
import { attributesOf, relationsOf } from '../../lib/description/queries/accessible'
import { runAction, wordsOfAction } from '../../lib/description/queries/action'
import { childCount, indexInParent, partAt } from '../../lib/description/queries/children'
import { scrollTo } from '../../lib/description/queries/component'
import { readValue, setValue } from '../../lib/description/queries/value'
import { checkDescription, plainDescription } from '../../lib/description/schema/checks'
import { mount, statesOf, takeFaults } from './harness'

const partOf = (part, widget?) => partAt(mount({ children: [part] }, widget).root, 0)

test('a plain description is used as it is', () => {
  const plain = { role: 'slider', name: () => 'A', value: { get: 1 }, actions: [{ name: 'a', run() {} }] }
  expect(plainDescription(plain)).toBe(plain)
})

test('an instance with members of its own is `this` in its methods, and any other leaves that to the widget', () => {
  class Part {
    role = 'label'
    name() {
      return this.caption
    }
  }
  class Public extends Part {
    caption = 'public'
  }
  class Private {
    role = 'label'
    #caption = 'private'
    name() {
      return this.#caption
    }
  }
  class WithField extends Public {
    name = function () {
      return this.caption
    }
  }
  const parts = [new Part(), new Public(), new Private(), new (class extends Private {})(), new WithField()]
  const names = parts.map((part) => partOf(part, { caption: 'widget' }).name())
  expect(names).toEqual(['widget', 'public', 'private', 'private', 'widget'])
})

test.each([
  ['given', (inside) => inside],
  ['returned by a function', (inside) => () => inside],
])('states, attributes, relations and actions may be instances that are %s', (_, give) => {
  let count = 0
  class States {
    get checked() {
      return count > 0
    }
  }
  class Attributes {
    get level() {
      return count
    }
    helper() {}
  }
  class Relations {
    controls() {
      return target
    }
  }
  class Click {
    #step = 2
    name = 'click'
    get description() {
      return `After ${count}`
    }
    run() {
      count += this.#step
    }
  }
  const target = new (class {
    role = 'img'
  })()
  const { root: node } = mount({
    states: give(new States()),
    attributes: give(new Attributes()),
    relations: give(new Relations()),
    actions: give([new Click()]),
    children: [target],
  })
  expect([statesOf(node).includes('checked'), attributesOf(node)]).toEqual([false, { level: '0' }])
  runAction(node, 0)
  expect([statesOf(node).includes('checked'), attributesOf(node)]).toEqual([true, { level: '2' }])
  expect(wordsOfAction(node, 0).description).toBe('After 2')
  expect(relationsOf(node, () => undefined)[0][1][0]).toBe(partAt(node, 0))
})

test('a section may be an instance, or come from a getter', () => {
  class Level {
    #level = 1
    get() {
      return this.#level
    }
    set(level) {
      this.#level = level
    }
  }
  const level = new Level()
  const node = partOf({
    role: 'slider',
    get value() {
      return level
    },
  })
  setValue(node, 7)
  expect([readValue(node), level.get()]).toEqual([7, 7])
})

test('a getter may give listed children or lazy ones, which keep their identity', () => {
  const rows = ['a', 'b'].map((key) => ({
    role: 'label',
    get name() {
      return key
    },
  }))
  const { root: listed, changed } = mount({
    get children() {
      return [...rows]
    },
  })
  const { root: lazy } = mount({
    get children() {
      return { count: rows.length, at: (index) => rows[index] }
    },
  })
  const first = partAt(listed, 0)
  rows.unshift({ role: 'label', name: 'new' })
  changed()
  expect([childCount(listed), indexInParent(first), first.name()]).toEqual([3, 1, 'a'])
  expect([statesOf(lazy).includes('manages-descendants'), childCount(lazy), partAt(lazy, 2).name()]).toEqual([
    true,
    3,
    'b',
  ])
})

test.each([
  'role',
  'name',
  'id',
  'key',
  'live',
  'states',
  'bounds',
  'actions',
  'value',
  'text',
  'children',
  'scrollTo',
])('a getter of %s that starts to throw is a fault', (key) => {
  const good = {
    role: 'img',
    name: 'A',
    id: 'a',
    key: 1,
    actions: [],
    value: { get: 1 },
    text: { get: '' },
    children: [],
  }
  let isBroken = false
  const part = Object.defineProperty({ role: 'img' }, key, {
    enumerable: true,
    get() {
      if (isBroken) throw new Error('no model')
      return good[key]
    },
  })
  const { root, changed } = mount({ children: [part] })
  const node = partAt(root, 0)
  childCount(node)
  isBroken = true
  changed()
  scrollTo(node, 0)
  expect(takeFaults()).toEqual([expect.stringMatching(new RegExp(`${key}.* threw Error: no model`))])
})

test('mistakes are still refused', () => {
  class Wrong {
    role = 'slider'
    value() {}
  }
  const misspelt = {
    get nmae() {
      return 'A'
    },
  }
  const complaints = [new Wrong(), misspelt].map((each) => explain('', checkDescription(each)))
  expect(complaints).toEqual([
    expect.stringMatching(/^value is .*; it must be an object/),
    expect.stringContaining('has the unknown key "nmae"'),
  ])
})
