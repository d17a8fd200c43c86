import type { Entry } from '../../catalog/files/document.js'
import { findForeignSyntax } from '../../catalog/files/foreign-syntax.js'
import { remarksOnUnread } from '../../catalog/files/unread-formats.js'
import type { Config } from '../command.js'
import type { Project } from '../project.js'
import { type Finding, findingAt, placeOf } from './report.js'

/** What is said once for the whole directory. */
export function folderFindings ({ passedOver, unread, reference }: Project, { dialect }: Config): Finding[] {
  return [
    ...passedOver.map(({ file, reason }) =>
      findingAt({ file }, { rule: 'passed-over', message: `Its name ${reason}, so it is not read.` })),
    ...remarksOnUnread(unread).map(({ file, message }) => findingAt({ file }, { rule: 'unread-format', message })),
    ...findForeignSyntax(reference, dialect).map(({ key, message }) =>
      findingAt(placeOf(reference.entries.get(key) as Entry), { rule: 'foreign-syntax', message }))
  ]
}
