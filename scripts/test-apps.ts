// Installs real apps from Debian, all of them or those that are named, and runs the tests in test/apps on them.
import { apps } from '../test/apps/apps'

async function main(names: string[]): Promise<void> {
  const known = Object.keys(apps)
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined)
    throw new Error(`There is no app called ${JSON.stringify(unknown)}; choose from ${known.join(', ')}`)
  const { run, succeeds } = await import('./shell.mjs')
  const { installWithApt } = await import('./system-packages.mjs')
  if (!succeeds(['apt-get', '--version']))
    throw new Error('The apps are installed with apt; run this on Debian')
  const chosen = names.length > 0 ? names : known
  await installWithApt(chosen.flatMap((name) => apps[name]?.packages ?? []))
  run(['npx', 'vitest', 'run', '--config', 'test/apps/vitest.config.mts'], {
    env: { ...process.env, GTK_ACCESS_TEST_APPS: chosen.join() },
  })
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
})
