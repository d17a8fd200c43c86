import { withKeysAsOriginals } from '../../authoring/lint/keys/comparison.js'
import type { PhraseContext } from '../../authoring/lint/phrase.js'
import type { Config } from '../command.js'
import type { Project, ProjectLocale } from '../project.js'

/** A locale beside the default, as the settings have them read. */
export function contextOf (own: ProjectLocale, project: Project, config: Config): Required<PhraseContext> {
  const { dialect, variables, emptyIsMissing } = config
  const asWritten = { dialect, own, reference: project.reference }
  const comparison = emptyIsMissing ? withKeysAsOriginals(asWritten) : asWritten
  return { ...comparison, variables, parents: project.parentsOf(own) }
}
