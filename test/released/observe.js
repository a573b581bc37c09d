// Gives all that a user may store of program.js. To store a release's, copy this folder into its built checkout and
// run: node test/released/observe.js FOLDER
const { execFile, spawn } = require('node:child_process')
const { once } = require('node:events')
const { mkdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { launch } = require('gtk-access/testing')

const main = join(__dirname, '../../dist/cli/main.js')
const types = 'object:state-changed:checked,object:text-changed,object:property-change:accessible-name'

const cli = (env, ...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [main, ...args, '--json'], { env }, (_, stdout) => resolve(stdout)),
  )

/** The events of pressing the button: a box is checked, a text replaced, and on GTK 3 a slider moved and renamed. */
async function eventsOf(app, gtk) {
  const filter =
    gtk === 3 ? [`${types},object:property-change:accessible-value`, '--count', '5'] : [types, '--count', '3']
  const child = spawn(process.execPath, [main, 'events', '--json', '--type', ...filter], {
    env: app.desktop.env,
  })
  let lines = ''
  child.stdout.setEncoding('utf8').on('data', (text) => (lines += text))
  const closed = once(child, 'close')
  await once(child.stderr, 'data')
  await app.getByRole('button', { name: 'Change' }).runAction()
  await closed
  return lines
}

/** Runs some work on the program. GTK 4's tree differs by version, so `name` says whose files are the app's. */
async function withProgram(gtk, work) {
  const limits = { timeout: 30_000, launchTimeout: 60_000 }
  const app = await launch(process.execPath, [join(__dirname, 'program.js'), String(gtk)], limits)
  const name = gtk === 3 ? 'gtk3' : `gtk${app.application.toolkitVersion.replace(/\.\d+$/, '')}`
  return work(app, name).finally(() => app.close())
}

/** Each output, by the name of its file. */
async function observe(app, gtk) {
  const { env } = app.desktop
  await app.getByRole('button', { name: 'Change' }).focus()
  return {
    'outline.txt': `${await app.snapshot()}\n`,
    'apps.json': await cli(env, 'tree'),
    'tree.json': await cli(env, 'tree', '--app', 'released'),
    'audit.json': await cli(env, 'audit', '--app', 'released'),
    'events.jsonl': await eventsOf(app, gtk),
  }
}

/** What `doctor` says where no program can be found and the bridge is off. */
const diagnose = () => cli({ PATH: __dirname, NO_AT_BRIDGE: '1' }, 'doctor')

async function store(folder) {
  for (const gtk of [3, 4]) {
    await withProgram(gtk, async (app, name) => {
      mkdirSync(join(folder, name), { recursive: true })
      for (const [file, text] of Object.entries(await observe(app, gtk)))
        writeFileSync(join(folder, name, file), text)
    })
  }
  writeFileSync(join(folder, 'doctor.json'), await diagnose())
}

module.exports = { diagnose, observe, withProgram }
if (require.main === module) void store(process.argv[2])
