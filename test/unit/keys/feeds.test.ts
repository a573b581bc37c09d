// The keys of a feed.
import { expect, test } from 'vitest'
import { explain } from '../../../lib/common/rules'
import { checkKeyboard } from '../../../lib/description/keyboard/needs'
import { attributesOf } from '../../../lib/description/queries/accessible'
import { statesOf } from '../harness'
import { action, activeIn, focused } from './support'

const button = (name, run = () => {}) => ({ role: 'button', name, actions: action(run) })

function article(
  name,
  children = [button(`Like ${name}`), { role: 'label', name: 'Words' }, button(`Share ${name}`)],
) {
  return { role: 'article', name, children, ...activeIn({ active: -1 }) }
}

const feedOf = (children, more = {}) => ({ role: 'feed', children, ...activeIn({ active: 0 }), ...more })

const forms = {
  listed: (articles) => articles,
  lazy: (articles) => ({ count: () => articles.length, at: (index) => articles[index] }),
}

test.each(Object.entries(forms))(
  'the keys go by article, and Tab through the controls of one, if %s',
  (_, form) => {
    const keys = focused(feedOf(form(['A', 'B', 'C'].map((name) => article(name)))))
    keys.expectSteps(
      ['PageUp', 'A'],
      ['PageDown', 'B'],
      ['Tab', 'Like B'],
      ['Tab', 'Share B'],
      ['Shift+Tab', 'Like B'],
      ['PageDown', 'C'],
      ['PageDown', 'C'],
      ['PageUp', 'B'],
      ['Home Down', 'B'],
      ['End Tab Shift+Tab', 'C'],
    )
    expect(keys.passed).toEqual([])
    keys.expectSteps(['Shift+Tab Tab Tab Tab Up', 'Share C'])
    expect(keys.passed).toEqual(['Shift+Tab', 'Tab', 'Up'])
  },
)

test('Enter runs the article or the control that has the focus', () => {
  const ran = []
  const post = {
    ...article('A', [button('Like', () => ran.push('like'))]),
    actions: action(() => ran.push('open')),
  }
  focused(feedOf([post])).press('Enter Tab Enter')
  expect(ran).toEqual(['open', 'like'])
})

test('Primary+End and Primary+Home leave the feed, also from a control', () => {
  const alone = focused(feedOf([article('A')]))
  alone.press('Tab Primary+End Primary+Home')
  expect(alone.passed).toEqual(['Tab', 'Shift+Tab'])

  const children = [button('Before'), feedOf([article('A'), article('B')]), button('After')]
  focused({ role: 'group', children, ...activeIn({ active: 0 }) }).expectSteps(
    ['Tab Tab', 'Like A'],
    ['Primary+End', 'After'],
    ['Shift+Tab PageDown Tab', 'Like B'],
    ['Primary+Home', 'Before'],
  )
})

test('a feed in an article is entered with Alt+Page Down, and left for the outer one', () => {
  const comments = feedOf([article('One'), article('Two')])
  focused(feedOf([article('A', [button('Like'), comments]), article('B')])).expectSteps(
    ['Alt+PageDown', 'One'],
    ['PageDown', 'Two'],
    ['Primary+Home', 'A'],
    ['Alt+PageDown Primary+End', 'B'],
  )
})

test('a feed is busy while it loads, and then goes on to the new articles', () => {
  const [articles, s] = [[article('A')], { busy: true }]
  const keys = focused(feedOf(forms.lazy(articles), { states: { busy: () => s.busy } }))
  const { root, find } = keys.widget
  keys.expectSteps(['PageDown', 'A'])
  expect(statesOf(root)).toContain('busy')
  articles.push(article('B'), article('C'))
  s.busy = false
  keys.expectSteps(['PageDown', 'B'])
  expect(statesOf(root)).not.toContain('busy')
  expect(attributesOf(find('B'))).toMatchObject({ posinset: '2', setsize: '3' })
})

test('a feed that asks for keys needs an active article, and one that is only read does not', () => {
  const read = { role: 'feed', children: [{ role: 'article' }] }
  expect(explain('Feed', checkKeyboard({ ...read, keyboard: true }))).toContain(
    'activeChild and setActiveChild',
  )
  const page = { role: 'group', keyboard: true, children: [read], ...activeIn({ active: 0 }) }
  expect(checkKeyboard(page)).toBeUndefined()
})
