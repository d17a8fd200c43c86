// Declares the types that the CLI's commands (`check`, `types` and `extract`) share.
import type { ParseArgsConfig } from 'node:util'
import type { Ignored } from '../authoring/package-settings.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { CatalogFolders } from '../../catalog/options/settings.js'

/** Describes the part of `process.stderr` that is needed to draw the progress line. */
export interface Screen {
  readonly isTTY?: boolean
  readonly columns?: number
  readonly write: (text: string) => unknown
}

/** Reports the step that is running. A step with many items also passes the current item's number and the total. */
export type ReportProgress = (step: string, position?: number, total?: number) => void

export interface Terminal {
  readonly cwd: string
  readonly print: (text: string) => void
  readonly printError: (text: string) => void
  readonly screen?: Screen
}

/** Holds the settings that all commands share, merged from the command-line flags and package.json. */
export interface CliConfig {
  readonly folders: CatalogFolders
  readonly defaultLocale: string | undefined
  readonly dialect: Dialect
  readonly locales: readonly string[] | undefined
  readonly emptyIsMissing: boolean
  readonly invalidPhrases: 'fail' | 'skip'
  /** Lists the variables that the app passes to every phrase, so any translation may use them. */
  readonly variables: readonly string[]
  readonly ignore: readonly Ignored[]
  /** Lists the names of the app's own translation functions, which `extract` reads in addition to `t`. */
  readonly functions: readonly string[]
}

export interface Invocation extends Terminal {
  readonly config: CliConfig
  readonly flags: Readonly<Record<string, unknown>>
  readonly positionals: readonly string[]
  readonly reportProgress: ReportProgress
}

export interface Command {
  readonly help: string
  readonly flags: ParseArgsConfig['options']
  /** Whether the command's positional arguments are source files. Otherwise they are catalog directories. */
  readonly takesCodeFiles?: boolean
  /** Runs the command. Resolves to `true` for exit code 0, or to `false` for exit code 1. */
  readonly run: (invocation: Invocation) => Promise<boolean>
}
