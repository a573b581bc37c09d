// Follows the windows and the focus for the menus. It needs the addon, so it is loaded when an app starts.
import type { Subscription } from '../../common/listeners'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { type Editor, editorOf } from '../editing'
import { ClipboardWatcher } from '../editing/clipboard-watcher'
import { hasFocus } from '../focus'
import type { Application, NativeDialog, Window } from '../gtk-types'
import { editInPanel } from '../macos/panel'
import { contentFocusOf } from '../menu/gtk4-focus'
import { type EditRole, isEditRole, isWindowRole, type Item } from '../menu/item'
import type { Scene } from '../menu/menu-model'
import { isGtk4 } from '../toolkit'
import { findFront, type Front, shownWindows } from './front'
import { onNativeDialogShown, onWindowShown } from './window-events'
import { windowCommands } from './window-roles'

export class SceneWatcher {
  private readonly watched = new WeakSet<Window>()
  private readonly nativeDialogs = new Set<NativeDialog>()
  private clipboard: ClipboardWatcher | undefined
  private following: Subscription[] = []
  private isDue = false

  /** `changed` is called before the next key or client's request, whenever a scene may differ from the last. */
  constructor(
    private readonly application: Application,
    private readonly barIsNative: () => boolean,
    private readonly changed: () => void,
  ) {
    onWindowShown(this.changeSoon)
    onNativeDialogShown((dialog) => this.watchDialog(dialog))
    connect(application, 'window-removed', ['pointer'], this.changeSoon)
    this.changeSoon()
  }

  get front(): Front {
    return findFront(this.application, [...this.nativeDialogs])
  }

  get showsAnything(): boolean {
    return this.nativeDialogs.size > 0 || shownWindows().length > 0
  }

  look(): Scene {
    const { window, isModal, isNative } = this.front
    const barIsNative = this.barIsNative()
    const hasPanel = isNative && barIsNative
    // A bar at the top of the screen also hears keys that are meant for a native window, such as the print panel.
    const target = window && (isModal || !barIsNative || hasFocus(window)) ? window : undefined
    let found: [Editor | undefined] | undefined
    const focusedEditor = (): Editor | undefined => (found ??= [target && this.followEditorIn(target)])[0]
    const editorFor = (role: EditRole, { run }: Item): Editor | undefined => {
      const editor = focusedEditor()
      return run && editor?.leavesToApp?.(role) ? undefined : editor
    }
    const mayRun = (item: Item): boolean => !isModal || item.whileModal === true

    return {
      window: isModal ? window : (this.application.getActiveWindow() ?? undefined),
      allows: (item) => {
        const { role } = item
        if (role === 'quit') return true
        if (role === 'front') return window !== undefined && windowCommands.front.suits(window, isModal)
        if (isWindowRole(role)) return target !== undefined && windowCommands[role].suits(target, isModal)
        if (!isEditRole(role)) return mayRun(item)
        if (hasPanel) return true
        const editor = editorFor(role, item)
        if (!editor) return target !== undefined && item.run !== undefined && mayRun(item)
        return editor.can(role) && (role !== 'paste' || this.clipboardWatcher.hasText)
      },
      isInText: () => hasPanel || focusedEditor()?.can('paste') === true,
      perform: (item) => {
        const { role } = item
        if (isWindowRole(role) && window) windowCommands[role].run(window)
        if (!isEditRole(role)) return false
        if (hasPanel) editInPanel(role)
        const editor = editorFor(role, item)
        editor?.run(role)
        if (editor && (role === 'cut' || role === 'copy')) this.clipboard?.expectText()
        this.changeSoon()
        return hasPanel || editor !== undefined
      },
    }
  }

  readonly changeSoon = (): void => {
    if (this.isDue) return
    this.isDue = true
    whenIdle(() => {
      this.isDue = false
      this.stopFollowing()
      for (const window of shownWindows()) this.watch(window)
      this.changed()
    })
  }

  private get clipboardWatcher(): ClipboardWatcher {
    return (this.clipboard ??= new ClipboardWatcher(this.changeSoon))
  }

  private followEditorIn(window: Window): Editor | undefined {
    this.stopFollowing()
    const focus = isGtk4() ? contentFocusOf(window) : window.getFocus()
    return focus?.isSensitive() ? editorOf(focus, this.changeSoon, this.following) : undefined
  }

  private stopFollowing(): void {
    for (const each of this.following.splice(0)) each.dispose()
  }

  private watch(window: Window): void {
    if (this.watched.has(window)) return
    this.watched.add(window)
    const properties = ['is-active', 'modal', 'resizable', 'deletable', 'transient-for', 'visible-dialog']
    for (const name of properties) connect(window, `notify::${name}`, ['pointer'], this.changeSoon)
    for (const signal of ['unmap', 'destroy']) connect(window, signal, [], this.changeSoon)
    connect(window, isGtk4() ? 'notify::focus-widget' : 'set-focus', ['pointer'], this.changeSoon)
  }

  private watchDialog(dialog: NativeDialog): void {
    this.nativeDialogs.add(dialog)
    this.changeSoon()
    const forget = (): void => {
      if (dialog.getVisible()) return
      hiding.dispose()
      this.nativeDialogs.delete(dialog)
      this.changeSoon()
    }
    const hiding = connect(dialog, 'notify::visible', ['pointer'], forget)
  }
}
