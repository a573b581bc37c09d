import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { type NativeApp, nativeApp } from 'gtk-access/macos'
import { requireNamespace } from '../support/gi'
import { chooseFile, showAbout, showError, showPreferences } from './dialogs'
import { type Commands, menubar } from './menu'
import { NoteFile } from './note-file'
import { NoteWindow } from './note-window'
import { APP_ID, resource } from './resources'
import { defaultSettings, type Settings } from './settings'
import type { Toolkit, Window } from './toolkit'

const MAX_RECENT = 8

class Notes {
  readonly application
  private readonly app: NativeApp
  private readonly notes = new Map<unknown, NoteWindow>()
  private settings = defaultSettings
  private recent: string[] = []
  private isFirstLaunch = true

  constructor(private readonly toolkit: Toolkit) {
    this.application = new toolkit.Gtk.Application({ applicationId: APP_ID })
    this.application.connect('startup', () => toolkit.useStyle(resource('style', 'css')))
    this.application.connect('window-removed', (window: Window) => this.forget(window))

    const app = (this.app = nativeApp(this.application))
    app.menu.set(menubar(this.commands()))
    app.setDockMenu([{ label: 'New Note', run: () => this.newNote() }])
    app.setDockIcon(resource('icon', 'png'))
    app.stayAlive()
    app.onActivate(() => this.activate())
    app.onOpenFile((path) => this.open(path))
    app.onActiveChange((isActive) => isActive && this.reloadChangedFiles())
    app.onQuit(async () => {
      // Only unsaved notes are awaited, so with nothing to save a log-out goes straight on.
      for (const note of this.notes.values()) if (note.isUnsaved && !(await note.confirmClose())) return false
      return true
    })
  }

  private get current(): NoteWindow | undefined {
    return this.notes.get(this.application.getActiveWindow())
  }

  private activate(): void {
    if (this.current) this.current.window.present()
    else if (this.isFirstLaunch) this.showWelcome()
    else this.newNote()
    this.isFirstLaunch = false
  }

  private commands(): Commands {
    const { toolkit } = this
    return {
      currentNote: () => this.current,
      newNote: () => this.newNote(),
      chooseAndOpen: async () => {
        const path = await chooseFile(toolkit, this.current?.window)
        if (path !== undefined) await this.open(path)
      },
      change: (changes) => this.change(changes),
      showWelcome: () => this.showWelcome(),
      showAbout: () => showAbout(toolkit, this.current?.window),
      showPreferences: () =>
        showPreferences(toolkit, this.current?.window, this.settings, (changes) => this.change(changes)),
    }
  }

  private newNote(): NoteWindow {
    const note = new NoteWindow(this.toolkit, {
      stateChanged: () => this.reportUnsavedWork(),
      fileUsed: (path) => this.remember(path),
      fileChangedElsewhere: () =>
        this.app.isActive ? this.reloadChangedFiles() : this.app.requestAttention(),
    })
    note.apply(this.settings)
    this.notes.set(note.window, note)
    this.app.addWindow(note.window)
    this.enableSaving()
    note.window.present()
    return note
  }

  private showWelcome(): void {
    this.newNote().showText(readFileSync(resource('Welcome', 'txt'), 'utf8'), 'Welcome')
  }

  private async open(path: string): Promise<void> {
    const alreadyOpen = [...this.notes.values()].find((note) => note.path === path)
    if (alreadyOpen) return alreadyOpen.window.present()
    const file = new NoteFile(path)
    try {
      const text = file.read()
      const note = this.current?.isSpare ? this.current : this.newNote()
      note.showFile(file, text)
    } catch (error) {
      await showError(this.toolkit, this.current?.window, `“${basename(path)}” could not be opened`, error)
    }
  }

  private remember(path: string): void {
    this.recent = [...new Set([path, ...this.recent])].slice(0, MAX_RECENT)
    // With ids the items are reordered, not rebuilt.
    const items = this.recent.map((id) => ({ id, label: basename(id), run: () => this.open(id) }))
    this.app.menu.update('recent', { enabled: true, items })
  }

  private change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes }
    for (const note of this.notes.values()) note.apply(this.settings)
  }

  private reloadChangedFiles(): void {
    for (const note of this.notes.values()) void note.reloadIfChanged()
  }

  private reportUnsavedWork(): void {
    this.app.setUnsavedWork([...this.notes.values()].some((note) => note.isUnsaved))
  }

  /** On macOS the menus outlast the last note. */
  private enableSaving(): void {
    for (const id of ['save', 'saveAs']) this.app.menu.update(id, { enabled: this.notes.size > 0 })
  }

  private forget(window: Window): void {
    this.notes.get(window)?.closed()
    this.notes.delete(window)
    this.enableSaving()
    this.reportUnsavedWork()
  }
}

/** Runs the app until it quits, and then ends the process. */
export function runNotes(toolkit: Toolkit): void {
  // Screen readers call the app by this name.
  requireNamespace<{ setPrgname(name: string): void }>('GLib', '2.0').setPrgname('Notes')
  process.exit(new Notes(toolkit).application.run(['Notes', ...process.argv.slice(2)]))
}
