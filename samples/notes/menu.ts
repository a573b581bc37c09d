import type { MenuItem, Submenu } from 'gtk-access/macos'
import type { NoteWindow } from './note-window'
import { defaultSettings, type Settings } from './settings'

/** What the menu can ask of the app. */
export interface Commands {
  currentNote(): NoteWindow | undefined
  newNote(): void
  chooseAndOpen(): unknown
  change(changes: Partial<Settings>): void
  showWelcome(): void
  showAbout(): void
  showPreferences(): unknown
}

const separator: MenuItem = { type: 'separator' }

/** The menubar, declared once for both toolkits and both systems. */
export function menubar(commands: Commands): Submenu[] {
  const item = (label: string, mnemonic: string, shortcut: string, run: () => unknown): MenuItem => ({
    label,
    mnemonic,
    shortcut,
    run,
  })
  const note = commands.currentNote
  const toggle = (setting: 'wrap' | 'statusBar', label: string): MenuItem => ({
    type: 'check',
    label,
    mnemonic: label.charAt(0),
    checked: defaultSettings[setting],
    run: ({ checked }) => commands.change({ [setting]: checked }),
  })
  const size = (value: Settings['size'], label: string, digit: number): MenuItem => ({
    type: 'radio',
    label,
    shortcut: `Primary+${digit}`,
    checked: value === defaultSettings.size,
    run: () => commands.change({ size: value }),
  })

  const file: MenuItem[] = [
    item('New', 'N', 'Primary+N', commands.newNote),
    item('Open…', 'O', 'Primary+O', commands.chooseAndOpen),
    { id: 'recent', label: 'Open Recent', mnemonic: 'R', enabled: false, items: [] },
    separator,
    { ...item('Save', 'S', 'Primary+S', () => note()?.save()), id: 'save' },
    { ...item('Save As…', 'A', 'Primary+Shift+S', () => note()?.save(true)), id: 'saveAs' },
    separator,
    { role: 'close', mnemonic: 'C' },
    { role: 'quit', mnemonic: 'Q' },
  ]
  const edit: MenuItem[] = [
    { role: 'undo', mnemonic: 'U' },
    { role: 'redo', mnemonic: 'R' },
    separator,
    { role: 'cut', mnemonic: 't' },
    { role: 'copy', mnemonic: 'C' },
    { role: 'paste', mnemonic: 'P' },
    { role: 'delete', mnemonic: 'D' },
    { role: 'selectAll', mnemonic: 'A' },
    separator,
    { role: 'preferences', mnemonic: 'n', run: commands.showPreferences },
  ]
  const view: MenuItem[] = [
    toggle('wrap', 'Wrap Lines'),
    toggle('statusBar', 'Status Bar'),
    separator,
    size('small', 'Small Text', 1),
    size('medium', 'Medium Text', 2),
    size('large', 'Large Text', 3),
    separator,
    { role: 'fullscreen', mnemonic: 'F' },
  ]
  const window: MenuItem[] = [
    { role: 'minimize', mnemonic: 'n' },
    { role: 'zoom', mnemonic: 'M' },
    separator,
    { role: 'front', mnemonic: 'B' },
  ]
  const help: MenuItem[] = [
    item('Welcome Note', 'W', 'F1', commands.showWelcome),
    { role: 'about', label: 'About Notes', mnemonic: 'A', run: commands.showAbout },
  ]
  return [
    { label: 'File', mnemonic: 'F', items: file },
    { label: 'Edit', mnemonic: 'E', items: edit },
    { label: 'View', mnemonic: 'V', items: view },
    { role: 'window', mnemonic: 'W', items: window },
    { role: 'help', mnemonic: 'H', items: help },
  ]
}
