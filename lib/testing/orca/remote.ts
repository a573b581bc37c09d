// Has Orca run its own commands, and asks whether it is idle, over a socket to some Python that runs inside it.
import { createInterface } from 'node:readline'
import type { Duplex } from 'node:stream'
import { printableLines } from '../../common/printable'

/** One of Orca's own commands, whatever key it is on. `currentLine` is the line of its flat review. */
export type OrcaCommand = 'whereAmI' | 'sayAll' | 'currentLine' | 'title' | 'statusBar'

/** Each command's handler up to Orca 48, and its module and name in the remote controller of later ones. */
const namesInOrca: Record<OrcaCommand, string[]> = {
  whereAmI: ['whereAmIBasicHandler', 'WhereAmIPresenter', 'WhereAmIBasic'],
  sayAll: ['sayAllHandler', 'SayAllPresenter', 'SayAll'],
  currentLine: ['reviewCurrentLineHandler', 'FlatReviewPresenter', 'PresentLine'],
  title: ['getTitleHandler', 'WhereAmIPresenter', 'PresentTitle'],
  statusBar: ['getStatusBarHandler', 'WhereAmIPresenter', 'PresentStatusBar'],
}

/**
 * A command, or `clearCache`, which has Orca 51 forget what it has learnt of each object.
 * @internal
 */
export type OrcaRequest = OrcaCommand | 'clearCache'

/** @internal */
export const orcaCommands = Object.keys(namesInOrca) as OrcaCommand[]

/**
 * The entries that are put in the log before and after Orca says a key's name, so that its echo can be left out.
 * @internal
 */
export const echoMarks = { start: 'GTK-ACCESS: echo starts', end: 'GTK-ACCESS: echo ends' }

/**
 * Python that runs inside Orca, and answers each line that comes on descriptor 3. Commands are not run by
 * their keys, because which keys reach Orca depends on its version, the toolkit and the display.
 * @internal
 */
export const remoteControl = `
import json, os, sys, traceback
from gi.repository import GLib

def run_command(handler, module, command):
    from orca import script_manager
    if hasattr(script_manager, "get_manager"):
        manager = script_manager.get_manager()
        script = manager.get_active_script() or manager.get_default_script()
    else:
        from orca import orca_state
        script = orca_state.activeScript or script_manager.getManager().getDefaultScript()
    handlers = getattr(script, "inputEventHandlers", None) or getattr(script, "input_event_handlers", {})
    if handler in handlers:
        handlers[handler].function(script, None)
    else:
        from orca import dbus_service
        dbus_service.get_remote_controller().execute_command_internal(module, command)

def clear_cache():
    caches = sys.modules.get("orca.ax_cache_manager")
    if caches:
        caches.get_manager().clear_cache_now()

def answer(descriptor, condition):
    lines = os.read(descriptor, 65536).splitlines()
    for line in lines:
        failure = ""
        try:
            if line == b"clearCache":
                clear_cache()
            elif line:
                run_command(*json.loads(line))
        except Exception:
            failure = traceback.format_exc()
        os.write(descriptor, (json.dumps(failure) + "\\n").encode())
    return bool(lines)

def mark_echoes():
    from orca.input_event import KeyboardEvent
    present = KeyboardEvent._present
    is_printable = getattr(KeyboardEvent, "isPrintableKey", None) or KeyboardEvent.is_printable_key
    control_alt_or_super, space = 4 | 8 | 64, 32

    def present_marked(event, *args):
        if is_printable(event) and event.id != space and not event.modifiers & control_alt_or_super:
            return present(event, *args)
        print("${echoMarks.start}", file=orca.debug.debugFile)
        try:
            return present(event, *args)
        finally:
            print("${echoMarks.end}", file=orca.debug.debugFile)

    KeyboardEvent._present = present_marked

# Orca 51 leaves Say All to the speech server, and there is none.
def log_say_all():
    def say_all(utterances, on_progress):
        for context, voice in utterances:
            orca.debug.print_message(orca.debug.LEVEL_INFO, f"SPEECH OUTPUT: '{context.utterance}'", True)

    presenter = sys.modules.get("orca.speech_presenter")
    if presenter:
        presenter.get_presenter().say_all = say_all

# Orca 43 may load this file twice.
if os.get_inheritable(3):
    os.set_inheritable(3, False)
    GLib.idle_add(mark_echoes, priority=GLib.PRIORITY_HIGH)
    GLib.idle_add(log_say_all, priority=GLib.PRIORITY_HIGH)
    # Orca works through its events at a higher priority, so an answer means that it has none left.
    GLib.io_add_watch(3, GLib.PRIORITY_LOW, GLib.IO_IN | GLib.IO_HUP, answer)
`

/**
 * Our end of {@link remoteControl}.
 * @internal
 */
export class OrcaRemote {
  private readonly waiting: ((failure: string | undefined) => void)[] = []
  private hasEnded = false

  constructor(private readonly socket: Duplex) {
    createInterface({ input: socket })
      .on('line', (line) => this.waiting.shift()?.(JSON.parse(line) as string))
      .on('error', () => {})
    socket.on('close', () => {
      this.hasEnded = true
      for (const settle of this.waiting.splice(0)) settle(undefined)
    })
  }

  /** Waits until Orca has nothing else to do, and has run the command if there is one. */
  async ask(command: OrcaRequest | undefined, timeout: number): Promise<'done' | 'busy' | 'ended'> {
    if (this.hasEnded) return 'ended'
    const line = command === 'clearCache' ? command : command && JSON.stringify(namesInOrca[command])
    this.socket.write(`${line ?? ''}\n`)
    return new Promise((resolve, reject) => {
      // If this process was the busy one, the answer may be waiting to be read.
      const timer = setTimeout(() => setImmediate(resolve, 'busy'), timeout)
      this.waiting.push((failure) => {
        clearTimeout(timer)
        if (failure) reject(new Error(`Orca failed to run ${command}:\n${printableLines(failure)}`))
        else resolve(failure === undefined ? 'ended' : 'done')
      })
    })
  }
}
