import { join } from 'node:path'
import { connect } from 'gtk-access/atspi'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { startProgram, useApp } from '../support/app'

export const oddApp = (...args) => [join(__dirname, 'fixtures/odd.js'), ...args]

/** The error that a promise rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable('it should have failed'),
    (error) => error,
  )

/** `useApp`, with our client beside pyatspi. `find` waits for the first node with a name. */
export function useClient(toolkit) {
  const app = useApp(toolkit)
  const { current } = app
  beforeAll(async () => {
    current.client = await connect({ env: current.desktop.env, timeout: 30_000 })
  })
  afterAll(() => current.client?.close())
  const application = () => current.client.waitForApplication({ pid: current.app.child.pid })
  async function find(name) {
    let found
    const look = async () =>
      (found = (await (await application()).root.snapshot()).flatten().find((node) => node.name === name))
    await expect.poll(look).toBeDefined()
    return found.accessible
  }
  return { ...app, application, find }
}

/** A desktop and a client for one file. `start` runs a tree of fixtures/odd.js until the test ends. */
export function useOddApps() {
  const current: any = {}
  beforeAll(async () => {
    current.desktop = await startDesktop()
    current.client = await connect({ env: current.desktop.env, timeout: 30_000 })
  })
  afterAll(() => current.desktop?.stop())
  async function start(...args) {
    const program = startProgram(current.desktop, oddApp(...args))
    const { child } = program
    onTestFinished(async () => {
      child.kill('SIGKILL')
      await expect.poll(() => child.signalCode).toBe('SIGKILL')
      expect(program.takeComplaints()).toEqual([])
    })
    return { child, ...(await current.client.waitForApplication({ pid: child.pid })) }
  }
  return { current, start }
}
