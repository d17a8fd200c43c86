import type { ParseArgsConfig } from 'node:util'
import type { Ignored } from '../authoring/package-settings.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { CatalogFolders } from '../../catalog/options/settings.js'

/** The part of `process.stderr` that shows progress. */
export interface Screen {
  readonly isTTY?: boolean
  readonly columns?: number
  readonly write: (text: string) => unknown
}

/** Names the step that is running and, if it has many items, the one that it is at. */
export type ReportProgress = (step: string, position?: number, total?: number) => void

export interface Terminal {
  readonly cwd: string
  readonly print: (text: string) => void
  readonly printError: (text: string) => void
  readonly screen?: Screen
}

/** The options that all commands share, from flags and package.json. */
export interface Config {
  readonly folders: CatalogFolders
  readonly defaultLocale: string | undefined
  readonly dialect: Dialect
  readonly locales: readonly string[] | undefined
  readonly emptyIsMissing: boolean
  readonly invalidPhrases: 'fail' | 'skip'
  /** Those that the app gives to every phrase. */
  readonly variables: readonly string[]
  readonly ignore: readonly Ignored[]
  /** More names of functions that translate. */
  readonly functions: readonly string[]
}

export interface Invocation extends Terminal {
  readonly config: Config
  readonly flags: Readonly<Record<string, unknown>>
  readonly positionals: readonly string[]
  readonly reportProgress: ReportProgress
}

export interface Command {
  readonly help: string
  readonly flags: ParseArgsConfig['options']
  /** Whether its arguments are JS and TS files, not the directories. */
  readonly takesCodeFiles?: boolean
  /** Resolves to whether all is clean. */
  readonly run: (invocation: Invocation) => Promise<boolean>
}
