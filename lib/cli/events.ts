// `gtk-access events`: prints events as they happen.
import { Accessible } from '../atspi/accessible'
import type { Application } from '../atspi/application'
import { AtspiError } from '../atspi/errors'
import { type AtspiEvent, toEventTypes } from '../atspi/event'
import type { Rectangle } from '../atspi/geometry'
import { printable, printableJson, quoted } from '../common/printable'
import type { Role } from '../description/schema/roles'
import { headline } from '../testing/tree-text'
import { type Command, UsageError } from './command'
import { findTarget, hasTarget, targetOptions, withClient } from './target'
import { colours, print, remark } from './terminal'

interface Identity {
  role: Role
  name: string
}

interface EventRecord extends Identity {
  time: string
  type: string
  detail1: number
  detail2: number
  data: string | number | Rectangle | Identity | null
}

const livenessGap = 500

/** Reads a node's role and name. It never fails, since the node may be gone or frozen by the time its event is read. */
async function identify(node: Accessible): Promise<Identity> {
  const [role, name] = await Promise.all([
    node.role().catch(() => 'unknown' as const),
    node.name().catch(() => ''),
  ])
  return { role, name }
}

async function payloadOf({ type, source, data }: AtspiEvent): Promise<EventRecord['data']> {
  if (data instanceof Accessible) return identify(data)
  // ATK's bridge does not send the new value.
  const lacksValue = data === null && type === 'object:property-change:accessible-value'
  return lacksValue ? source.value.get().catch(() => null) : data
}

async function recordOf(event: AtspiEvent): Promise<EventRecord> {
  const { type, source, detail1, detail2 } = event
  const time = new Date().toISOString()
  const [identity, payload] = await Promise.all([identify(source), payloadOf(event)])
  return { time, type, ...identity, detail1, detail2, data: payload }
}

function describeRecord(record: EventRecord): string {
  const { time, type, detail1, detail2, data } = record
  const isState = type.startsWith('object:state-changed')
  const numbers = isState
    ? [detail1 ? 'on' : 'off']
    : detail1 || detail2 || /changed:|caret/.test(type)
      ? [detail1, detail2]
      : []
  const payload =
    data === null || data === ''
      ? []
      : [typeof data === 'object' && 'role' in data ? headline(data, colours) : printableJson(data)]
  const clock = new Date(time).toTimeString().slice(0, 8) + time.slice(19, 23)
  const start = [colours.states(clock), colours.cut(printable(type)), headline(record, colours)]
  return [...start, ...numbers, ...payload].join(' ')
}

/** Calls `onQuit` when an app leaves the bus, and gives the function that stops watching. */
function watchForQuit({ root }: Application, onQuit: () => void): () => void {
  const check = (error: unknown): unknown =>
    error instanceof AtspiError && error.code === 'app-gone' && onQuit()
  const timer = setInterval(() => root.atkRole().catch(check), livenessGap)
  return () => clearInterval(timer)
}

export const events: Command = {
  summary: 'Print events as they happen, until Ctrl+C or the app quits',
  usage: '[options] [--app NAME | --pid PID]',
  options: {
    ...targetOptions,
    type: {
      value: 'TYPE,...',
      help: 'only these events or families (default object, window, document, focus)',
    },
    json: { help: 'print one object to a line' },
    count: { value: 'N', help: 'stop after N events' },
  },
  examples: [
    ['gtk-access events --app gedit', 'everything that one app says'],
    ['gtk-access events --type object:state-changed:focused,window', 'follow the focus in every app'],
  ],
  async run(line) {
    if (line.program) throw new UsageError('events watches a running app; start it, then name it with --app')
    const types = toEventTypes(
      line.has('type') ? line.list('type') : ['object', 'window', 'document', 'focus'],
    )
    let left = line.wholeNumber('count', 1) ?? Infinity
    return withClient(line, async (client) => {
      const application = hasTarget(line) ? await findTarget(line, client) : undefined
      const stream = await client.events(types, { application })
      remark(`listening to ${application ? quoted(application.name) : 'every app'}; press Ctrl+C to stop`)
      const stopWatching =
        application &&
        watchForQuit(application, () => {
          remark(`the app ${quoted(application.name)} has quit`)
          void stream.dispose()
        })
      // Each event's node is read at once, before it changes again, and the lines still come out in order.
      let printed = Promise.resolve()
      try {
        for await (const event of stream) {
          const record = recordOf(event)
          printed = printed.then(async () =>
            print(line.has('json') ? printableJson(await record) : describeRecord(await record)),
          )
          if (--left === 0) break
        }
      } finally {
        stopWatching?.()
        await printed
      }
      return 0
    })
  },
}
