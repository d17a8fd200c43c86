// Compares the public types of the build with the reports in api/, so that every change to them shows in a diff.
// With --update, it rewrites the reports.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'

const ENTRIES = { index: 'index', client: 'browser/client', react: 'browser/react' }
const NEW_REPORTS = 'node_modules/.cache/api-report'

function extractReport (name, entry) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(`dist/types/${entry}.d.ts`),
      compiler: { tsconfigFilePath: resolve('tsconfig.json'), skipLibCheck: true },
      newlineKind: 'lf',
      // Most types that users depend on are not exported by name, such as the parameters of `t`.
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: name,
        reportFolder: resolve(NEW_REPORTS),
        reportTempFolder: resolve(NEW_REPORTS, 'temp')
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } }
    }
  })
  function messageCallback (message) {
    message.handled = message.logLevel !== 'error'
  }
  const { succeeded } = Extractor.invoke(config, { localBuild: true, messageCallback })
  if (!succeeded) throw new Error(`${entry} has errors.`)
  return readFileSync(`${NEW_REPORTS}/${name}.api.md`, 'utf8')
}

/** API Extractor leaves out module augmentations, such as `request.polyglot`. */
function extractAugmentation () {
  const [augmentation] = /^declare module 'fastify' \{$.*?^\}$/ms.exec(readFileSync('dist/types/index.d.ts', 'utf8'))
  const [accessors] = /^export type LocaleAccessors .*$/m.exec(readFileSync('dist/types/types.d.ts', 'utf8'))
  const withoutComments = augmentation.replace(/^ *\/\*\*.*?\*\/\n/gms, '')
  return `## What the package adds to Fastify's types\n\n\`\`\`ts\n${withoutComments}\n\n${accessors}\n\`\`\`\n`
}

mkdirSync(NEW_REPORTS, { recursive: true })
const reports = Object.entries(ENTRIES).map(([name, entry]) => [name, extractReport(name, entry)])
for (const [name, report] of [...reports, ['fastify', extractAugmentation()]]) {
  const path = `api/${name}.api.md`
  if (process.argv.includes('--update')) {
    writeFileSync(path, report)
  } else if (!existsSync(path) || readFileSync(path, 'utf8') !== report) {
    console.error(`The public types differ from ${path}. Run "npm run api:update", and read the diff: ` +
      'every program that compiled with a release must still compile.')
    process.exitCode = 1
  }
}
