// A description as the test kit sees it.
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { useLaunched } from '../testing/support'

const current = useLaunched([join(__dirname, 'fixtures', 'list.js'), inject('toolkit')])

test("locators find parts by the author's roles", async () => {
  const list = current.app.getByRole('listbox', { name: 'Planets' })
  await list.waitFor()
  expect(await list.getByRole('option').count()).toBe(5)
  expect(await current.app.getByRole('option', { selected: true }).count()).toBe(1)
})
