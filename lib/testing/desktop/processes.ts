// Starts and ends child processes, so that none outlives this one.
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process'
import { readFileSync } from 'node:fs'
import type { Socket } from 'node:net'
import { poll } from '../../atspi/async'

// The watchdog ends the children when its input closes. That happens however this process ends, even by SIGKILL.
const watchdogScript = `
groups=
while read -r line; do groups=$line; done
for group in $groups; do kill -s TERM -- "-$group"; kill -s CONT -- "-$group"; done
sleep 1
for group in $groups; do kill -s KILL -- "-$group"; done
rm -rf -- "$1"
`

const gracePeriod = 2000

/** Signals a child and everything that it started. Says whether any of them was left. */
export function signalGroup(child: ChildProcess, signal: NodeJS.Signals | 0): boolean {
  if (child.pid === undefined) return false
  try {
    return process.kill(-child.pid, signal)
  } catch {
    return false
  }
}

/** How a child ended, as a phrase, or `undefined` while it runs. */
export function howItEnded(child: ChildProcess): string | undefined {
  if (child.signalCode !== null) return `was ended by ${child.signalCode}`
  if (child.exitCode !== null) return `exited with status ${child.exitCode}`
  return undefined
}

/** Ends a child and everything that it started, by force if asking is not enough. */
export async function endGroup(child: ChildProcess): Promise<void> {
  if (!signalGroup(child, 'SIGTERM')) return
  signalGroup(child, 'SIGCONT')
  await poll(() => howItEnded(child), gracePeriod, 2)
  signalGroup(child, 'SIGKILL')
  await poll(() => howItEnded(child), gracePeriod, 2)
}

/** A process's session, or `undefined` once it has gone. */
export function sessionOf(pid: number): number | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    return Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[3])
  } catch {
    return undefined
  }
}

/** Lets this process exit while the child still runs. */
export function runInBackground(child: ChildProcess): void {
  child.unref()
  for (const stream of child.stdio) (stream as Socket | null)?.unref()
}

/** Child processes, and a folder, that do not outlive this process. */
export class ProcessSet {
  private readonly children = new Set<ChildProcess>()
  private readonly watchdog: ChildProcess

  constructor(folder: string) {
    this.watchdog = spawn('/bin/sh', ['-c', watchdogScript, 'gtk-access-watchdog', folder], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    })
    // Without its watchdog the set still ends everything at `endAll`.
    this.watchdog.on('error', () => {}).stdin?.on('error', () => {})
    runInBackground(this.watchdog)
  }

  spawn(command: string, args: readonly string[], options: SpawnOptions): ChildProcess {
    const child = spawn(command, args, { ...options, detached: true })
    // An 'error' event with no listener would end this process.
    child.on('error', () => {})
    if (child.pid === undefined) return child
    this.children.add(child)
    this.updateWatchdog()
    child.once('exit', () => {
      // An empty group is forgotten, since the system may give its number to an unrelated process.
      if (!signalGroup(child, 0) && this.children.delete(child)) this.updateWatchdog()
    })
    return child
  }

  /** Ends the newest first, so that no app sees its display or bus go and complains. */
  async endAll(): Promise<void> {
    for (const child of [...this.children].reverse()) await endGroup(child)
    this.children.clear()
    signalGroup(this.watchdog, 'SIGKILL')
  }

  private updateWatchdog(): void {
    this.watchdog.stdin?.write(`${[...this.children].map((child) => child.pid).join(' ')}\n`)
  }
}
