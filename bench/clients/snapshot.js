// One snapshot of the app with this pid: the first of a new process, so nothing is cached or compiled yet.
const { readFileSync } = require('node:fs')
const { connect } = require('gtk-access/atspi')

const pid = Number(process.argv[2])

/** How long the app has run, or been ready to and waited for a processor. */
function appMilliseconds() {
  const [running, waiting] = readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ').map(Number)
  return (running + waiting) / 1e6
}

async function main() {
  const client = await connect({ timeout: 60_000 })
  const { root } = await client.waitForApplication({ pid })
  const [start, appStart] = [performance.now(), appMilliseconds()]
  const usageStart = process.cpuUsage()
  const tree = await root.snapshot({ bulk: process.argv[3] !== 'no-bulk' })
  const ms = performance.now() - start
  const { user, system } = process.cpuUsage(usageStart)
  const beyondApp = ms - (appMilliseconds() - appStart)
  console.log(JSON.stringify({ ms, beyondApp, own: (user + system) / 1000, nodes: tree.flatten().length }))
}

void main()
