import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import 'gtk-access/testing/vitest'
import { describe, expect, test } from 'vitest'
import { fixture, useLaunched } from './support'

/** The labels that stand beside the entries which the audit finds. */
async function audited(app) {
  const [findings, tree] = [await app.audit(), await app.tree()]
  return findings.map(({ path }) => {
    const top = tree.children.find(({ name }) => path.includes(`"${name}" >`))
    const steps = [...path.matchAll(/\[(\d+)\]/g)].slice(0, -1)
    return steps.reduce((node, [, index]) => node.children[index], top).children[0].name
  })
}

describe.each([3, 4])('on GTK %i', (gtk) => {
  // The outlines were stored on X11, where a window has no Close button.
  const current = useLaunched(fixture('pages', gtk), { display: 'x11' })
  // Later versions leave what is behind a notebook's tab off the bus.
  const listsNotebooks = () => gtk === 3 || current.app.application.toolkitVersion.startsWith('4.8.')
  const pagesIn = (outline) => outline.match(/On (First|Second|Before|After|Upper|Lower)/g)

  test('an outline that the first release stored still matches', async () => {
    const { app } = current
    const version = gtk === 3 ? '3' : listsNotebooks() ? '4.8' : '4.18'
    const stored = readFileSync(join(__dirname, `stored/pages-gtk${version}.txt`), 'utf8')
    await expect(gtk === 3 ? app : app.getByName('Others')).toMatchTree(stored)
  })

  test('only the current page of a stack is outlined, audited and visible', async () => {
    const { app } = current
    const ifListed = (name) => (listsNotebooks() ? [name] : [])
    const pages = ['On First', 'On Before', ...ifListed('On Upper')]
    expect(pagesIn(await app.snapshot())).toEqual(pages)
    expect(await audited(app)).toEqual([...pages, 'On Front', ...ifListed('On Back'), 'Scrolled away'])

    await app.getByRole('button', { name: 'Turn' }).runAction('click')
    await expect(app.getByText('On After')).toBeVisible()
    await app.getByText('On Before').waitFor({ until: 'hidden' })
    expect(pagesIn(await app.snapshot())).toEqual(pages.with(1, 'On After'))
    expect((await audited(app)).slice(0, 2)).toEqual(['On First', 'On After'])
  })

  test('what a revealer holds is audited and visible only while it is open', async () => {
    const { app } = current
    await app.getByText('Folded').waitFor({ until: 'hidden' })
    await app.getByRole('button', { name: 'Unfold' }).runAction('click')
    await expect(app.getByText('Folded')).toBeVisible()
    expect(await audited(app)).toContain('Folded')

    await app.getByRole('button', { name: 'Unfold' }).runAction('click')
    await app.getByText('Folded').waitFor({ until: 'hidden' })
    expect(await audited(app)).not.toContain('Folded')
  })
})
