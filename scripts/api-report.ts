// Compares the public API with the reports in api/. With --write, rewrites them.
import { mkdirSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'

const { exports: entryPoints } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string>
}
const mayWrite = process.argv.includes('--write')
const silent = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false }

function isReported(entry: string, file: string): boolean {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(file.replace(/\.(m?)js$/, '.d.$1ts')),
      compiler: { tsconfigFilePath: resolve('tsconfig.build.json') },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: entry.slice(2).replace('/', '-'),
        reportFolder: resolve('api'),
        reportTempFolder: resolve('build/api'),
        // A type that is not exported can break a user's program all the same.
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: silent },
        tsdocMessageReporting: { default: silent },
      },
    },
  })
  const { succeeded, apiReportChanged } = Extractor.invoke(config, { localBuild: mayWrite })
  return succeeded && (mayWrite || !apiReportChanged)
}

mkdirSync('api', { recursive: true })
const stale = Object.entries(entryPoints).filter(
  ([entry, file]) => !file.endsWith('.json') && !isReported(entry, file),
)
if (stale.length > 0) {
  console.error(
    `The public API of ${stale.map(([entry]) => entry).join(', ')} is not what api/ reports. If the change breaks ` +
      'no program, run "npm run api -- --write" and commit the reports.',
  )
  process.exitCode = 1
}
