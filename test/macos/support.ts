import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { type Desktop, startDesktop } from 'gtk-access/testing'
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest'
import { complaintsIn } from '../support/app'

export const onRealMac = process.platform === 'darwin'
export const fixture = (name: string) => resolve('test/macos/fixtures', name)

const prepend = (variable: string) =>
  [resolve('build/test/macos'), process.env[variable]].filter(Boolean).join(delimiter)
const pretend = { NODE_OPTIONS: `--require ${JSON.stringify(fixture('pretend-macos.js'))}` }

/** The environment for each system that an app can find itself on. */
export const systems = {
  linux: {},
  mac: onRealMac
    ? {}
    : {
        ...pretend,
        GI_TYPELIB_PATH: prepend('GI_TYPELIB_PATH'),
        LD_LIBRARY_PATH: prepend('LD_LIBRARY_PATH'),
      },
  'mac without the library': pretend,
}

export let desktop: Desktop
let appCount = 0

/** Gives the tests of a file a private desktop. A Mac uses its own. */
export function useDesktop() {
  if (!onRealMac) beforeAll(async () => void (desktop = await startDesktop()))
  afterAll(async () => {
    await endSharedApp()
    await desktop?.stop()
  })
}

export function start(command: string, args: string[], env = {}) {
  const options = { stdio: 'pipe', env } as const
  return desktop
    ? desktop.spawn(command, args, options)
    : spawn(command, args, { env: { ...process.env, ...env } })
}

export async function outputOf(command: string, args: string[], env = {}) {
  const child = start(command, args, env)
  const [output, errors, [code]] = await Promise.all([
    text(child.stdout!),
    text(child.stderr!),
    once(child, 'close'),
  ])
  if (code !== 0) throw new Error(`${command} failed: ${errors}`)
  return output
}

/** Runs in the app's process, so it can use only its arguments. */
type Remote = (scope: any, ...args: any[]) => any

interface AppOptions {
  gtk: 3 | 4
  system?: keyof typeof systems
  files?: string[]
  /** A TypeScript program to run in place of the bare application. */
  program?: string
  env?: Record<string, string>
  /** What the app is expected to print as a warning. Anything else fails the test. */
  warns?: RegExp
  /** A warning that only some releases of GTK print. */
  mayWarn?: RegExp
}

function launch(options: AppOptions) {
  // On a Mac, files that run at once share a desktop. A second app with one id would hand over to the first and exit.
  const id = `org.example.Test${process.pid}_${++appCount}`
  const args = [fixture('remote-app.js'), `${options.gtk}`, ...(options.files ?? [])]
  const child = start(process.execPath, ['--expose-gc', ...args], {
    APP_ID: id,
    APP_PROGRAM: options.program ? resolve(options.program) : '',
    ...systems[options.system ?? 'linux'],
    ...options.env,
  })
  const log: string[] = []
  const waiting: ((outcome: { result?: unknown; error?: string }) => void)[] = []
  let errors = ''
  child.stderr!.on('data', (chunk) => (errors += chunk))
  createInterface({ input: child.stdout! }).on('line', (line) => {
    const message = JSON.parse(line)
    if ('log' in message) log.push(message.log)
    else waiting.shift()?.(message)
  })
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal)
  void exited.then((status) => {
    for (const settle of waiting.splice(0))
      settle(status === 0 ? {} : { error: `the app ended (${status}): ${errors}` })
  })

  function checkWarnings() {
    const warnings = [...complaintsIn(errors), ...(errors.match(/^.*Warning: .*/gm) ?? [])]
    errors = ''
    expect(warnings.filter((line) => !(options.warns ?? options.mayWarn)?.test(line))).toEqual([])
  }

  async function end() {
    if (options.warns) await vi.waitFor(() => expect(errors).toMatch(options.warns!), 20_000)
    child.kill()
    await exited
    checkWarnings()
  }

  const isRunning = () => child.exitCode === null && child.signalCode === null

  async function run(remote: Remote, ...remoteArgs: unknown[]): Promise<any> {
    if (!isRunning()) throw new Error(`the app had already ended (${await exited}): ${errors}`)
    child.stdin!.write(`${JSON.stringify({ source: `${remote}`, args: remoteArgs })}\n`)
    const { result, error } = await new Promise<any>((settle) => waiting.push(settle))
    if (error) throw new Error(error)
    return result
  }

  return {
    id,
    pid: child.pid,
    run,
    log,
    exited,
    isRunning,
    checkWarnings,
    end,
    /** What macOS shows, by the stand-in. */
    screen: async () => JSON.parse(await run(({ cocoa }) => cocoa.describe())),
  }
}

/** Starts an app that lasts for one test. `setUp` runs before the application does. */
export async function startApp(options: AppOptions, setUp: Remote, ...setUpArgs: unknown[]) {
  await endSharedApp()
  const app = launch(options)
  onTestFinished(app.end)
  await app.run(setUp, ...setUpArgs)
  return app
}

let shared: { key: string; app: ReturnType<typeof launch> } | undefined

async function endSharedApp() {
  const app = shared?.app
  shared = undefined
  await app?.end()
}

/**
 * As `startApp`, but tests in a row that give the same arguments share one process, since starting it takes longer than
 * most of them. Between two, its windows are destroyed, its menu is emptied, and it is set up and activated again.
 */
export async function shareApp(options: AppOptions, setUp: Remote, ...setUpArgs: unknown[]) {
  const key = JSON.stringify([options, `${setUp}`, setUpArgs])
  const isReused = shared?.key === key && shared.app.isRunning()
  if (!isReused) await endSharedApp()
  const { app } = (shared ??= { key, app: launch(options) })
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail' || !app.isRunning()) return endSharedApp()
    await app.run(({ reset }) => reset())
    app.log.length = 0
    app.checkWarnings()
  })
  await app.run(setUp, ...setUpArgs)
  if (isReused) await app.run(({ application }) => application.activate())
  return app
}

/** A menu as nested titles, such as `{ File: ['Open', '-'] }`. */
export const titles = (items: any[]): any[] =>
  items.map((item) => (item === '-' ? item : item.items ? { [item.title]: titles(item.items) } : item.title))
