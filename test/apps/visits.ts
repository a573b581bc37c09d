// A short visit to each app. `ready` is shown once it has loaded; `use` types, clicks, and gives the dialog that it
// opened, and what closes that.
import { expect } from 'vitest'

async function addLine(editor) {
  await editor.press('Control+End')
  await editor.type('And 2 Pears!')
  await expect(editor).toHaveText(/^Buy apples\.\s*And 2 Pears!$/)
}

const editorOf = (app) => app.getByRole('textbox', { multiline: true })

const browser = {
  ready: (app) => app.getByRole('button', { name: 'Send' }),
  async use(app) {
    await app.getByRole('textbox', { name: 'Customer' }).type('Émile')
    const gift = app.getByRole('checkbox', { name: 'Gift' })
    await gift.click()
    await expect(gift).toBeChecked()
    await app.getByRole('button', { name: 'Send' }).click()
    const dialog = app.getByRole('dialog', { name: 'Receipt' })
    await expect(dialog.getByText('Thanks, Émile')).toBeVisible()
    return { dialog, close: () => dialog.getByRole('button', { name: 'Done' }).click() }
  },
}

export const visits = {
  gtk3: {
    ready: editorOf,
    async use(app) {
      await addLine(editorOf(app))
      await app.getByRole('menu', { name: 'Edit' }).click()
      await app.getByRole('menuitem', { name: /^Preferences/ }).click()
      const dialog = app.getByRole('dialog', { name: /Preferences/ })
      const numbers = dialog.getByRole('checkbox', { name: 'Show line numbers' })
      await numbers.click()
      await expect(numbers).toBeChecked()
      return { dialog, close: () => app.press('Escape') }
    },
  },
  gtk4: {
    ready: (app) => app.getByText(/^Buy apples/),
    async use(app) {
      await addLine(editorOf(app))
      await app.getByRole('button', { name: 'Menu', focusable: true }).click()
      await app.getByRole('menuitem', { name: /Preferences/ }).click()
      const dialog = app.getByRole('frame', { name: 'Preferences' })
      return { dialog, close: () => dialog.getByRole('button', { name: 'Close' }).click() }
    },
  },
  qt5: {
    ready: (app) => app.getByText(/^Buy apples/),
    async use(app) {
      await addLine(editorOf(app))
      await app.getByRole('menuitem', { name: 'Options' }).click()
      await app.getByRole('menuitem', { name: 'Preferences' }).click()
      const dialog = app.getByRole('dialog', { name: /Preferences/ })
      return { dialog, close: () => dialog.getByRole('button', { name: 'Close' }).click() }
    },
  },
  qt6: {
    ready: (app) => app.getByRole('cell', { name: 'Pear' }),
    async use(app) {
      await app.getByRole('cell', { name: 'Pear' }).click()
      await expect(app.getByRole('textbox', { readonly: true }).first()).toHaveText('Pear')
      const translation = app.getByRole('textbox', { editable: true, visible: true }).last()
      await translation.type('Poire')
      await expect(translation).toHaveText('Poire')
      await app.getByRole('menuitem', { name: 'Edit' }).first().click()
      await app.getByRole('menuitem', { name: 'Translation File Settings...' }).click()
      const dialog = app.getByRole('dialog', { name: /^Settings/ })
      return { dialog, close: () => dialog.getByRole('button', { name: 'Cancel' }).click() }
    },
  },
  firefox: browser,
  chromium: browser,
  calc: {
    ready: (app) => app.getByRole('table', { name: 'Sheet fruit' }),
    async use(app) {
      const sheet = app.getByRole('table', { name: 'Sheet fruit' })
      await sheet.cell(3, 1).click()
      await app.type('=B2+B3\n')
      await expect(sheet.cell(3, 1)).toHaveText('7')
      await app.getByRole('menu', { name: 'Format' }).first().click()
      await app.getByRole('menuitem', { name: 'Cells...' }).first().click()
      const dialog = app.getByRole('dialog', { name: 'Format Cells' })
      return { dialog, close: () => dialog.getByRole('button', { name: 'Cancel' }).click() }
    },
  },
  'gtk3-widgets': { ready: (app) => app.getByRole('slider').first() },
  'gtk4-widgets': { ready: (app) => app.getByRole('slider').first() },
}
