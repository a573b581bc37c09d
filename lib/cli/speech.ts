// `gtk-access speech`: presses keys in a launched app, and prints what Orca says.
import { messageOf } from '../atspi/errors'
import { parseChord } from '../atspi/keys'
import { printable, printableJson } from '../common/printable'
import type { App } from '../testing/desktop/app'
import { tabRound } from '../testing/locators/tabbing'
import type { Hearing } from '../testing/orca/listening'
import { type Command, type CommandLine, UsageError } from './command'
import { launchOptions, withLaunched } from './target'
import { colours, print, remark } from './terminal'

/** One line of the result. The opening of the window has no key. */
interface Stop {
  key: string | null
  speech: string[]
  braille: string | null
  delay: number | null
  mark: 'silent' | 'slow' | null
}

const usualPatience = 1000
// An app may keep Orca talking for ever.
const listening = { timeout: 10_000, cutsOff: true }
const opening = '(opens)'
const longestOfTheRound = 'Control+Tab'

function stopOf(key: string | null, { speech, braille, delay }: Hearing, patience: number): Stop {
  const mark = speech.length === 0 ? 'silent' : (delay ?? 0) > patience ? 'slow' : null
  return { key, speech, braille: braille ?? null, delay: delay ?? null, mark }
}

function describeStop(
  { key, speech, braille, delay, mark }: Stop,
  width: number,
  hasBraille: boolean,
): string {
  const words = speech.map(printable).join(' | ')
  const note = mark === 'slow' ? `  [slow: ${((delay ?? 0) / 1000).toFixed(1)} s]` : '[silent]'
  const line = `${colours.role(printable(key ?? opening).padEnd(width))}  ${words}${mark ? colours.cut(note) : ''}`
  if (!hasBraille || braille === null) return line
  return `${line}\n${' '.repeat(width)}  ${colours.states(`braille: ${printable(braille)}`)}`
}

function keysIn(line: CommandLine): string[] | undefined {
  if (!line.has('keys')) return undefined
  const keys = line.list('keys')
  for (const key of keys) {
    if (key === '') throw new UsageError('--keys has an empty item; write the comma key as "comma"')
    try {
      parseChord(key)
    } catch (error) {
      throw new UsageError(`--keys: ${messageOf(error)}`)
    }
  }
  return keys
}

/** What Orca says of an app that has just opened. Its delay is unknown. */
async function hearOpening({ orca }: App): Promise<Hearing> {
  await orca.listener.finish(listening)
  const said = orca.transcript.filter((utterance) => !utterance.startsWith('Screen reader on'))
  // Orca may introduce the window twice.
  const speech = said.filter((utterance, index) => index === said.lastIndexOf(utterance))
  return { speech, braille: orca.braille.at(-1), delay: undefined }
}

async function listen(
  app: App,
  keys: string[] | undefined,
  heard: (key: string | null, hearing: Hearing) => void,
): Promise<void> {
  heard(null, await hearOpening(app))
  for await (const key of keys ?? tabRound(app.search.session)) {
    heard(key, await app.orca.listener.hear(() => app.press(key), listening))
    if (app.process.exitCode === 0) return remark(`the app quit after ${printable(key)}`)
    // A crash must not pass for silence.
    await app.application.root.childCount()
  }
}

export const speech: Command = {
  summary: 'Press Tab round a window, and print what Orca says at each stop',
  usage: '[options] -- COMMAND...',
  options: {
    keys: { value: 'KEY,...', help: 'press these instead, such as Tab,ArrowUp,Control+a' },
    braille: { help: 'print the braille line too' },
    slow: { value: 'SECONDS', help: 'mark speech that starts later than this (default 1)' },
    json: { help: 'print a list of { key, speech, braille, delay, mark }' },
    app: { value: 'NAME', help: 'the app with this name, if the command starts several' },
    timeout: {
      value: 'SECONDS',
      help: 'how long the app has to appear, and to answer (default 10; 30 to launch)',
    },
    ...launchOptions,
  },
  examples: [
    ['gtk-access speech -- node mixer.js', 'hear each stop of the Tab key'],
    [
      'gtk-access speech --keys Tab,ArrowUp,Space --braille -- ./my-app',
      'hear these keys, and see the braille',
    ],
  ],
  async run(line) {
    if (!line.program)
      throw new UsageError('speech presses keys, so it launches the app privately; put a command after --')
    const keys = keysIn(line)
    const patience = line.duration('slow') ?? usualPatience
    const width = Math.max(opening.length, ...(keys ?? [longestOfTheRound]).map(({ length }) => length))
    const stops: Stop[] = []
    const heard = (key: string | null, hearing: Hearing): void => {
      const stop = stopOf(key, hearing, patience)
      stops.push(stop)
      if (!line.has('json')) print(describeStop(stop, width, line.has('braille')))
    }
    await withLaunched(line, { orca: true }, (app) => listen(app, keys, heard))
    if (line.has('json')) print(printableJson(stops, 2))
    return 0
  },
}
