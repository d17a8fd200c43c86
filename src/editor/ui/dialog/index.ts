import { DialogController, type EditRequest } from './controller.js'

let isOpen = false

/** Resolves when the dialog has closed, with the key that it showed last. Gives nothing while another is open. */
export async function editPhrases (root: ShadowRoot, request: EditRequest): Promise<string | undefined> {
  if (isOpen) return undefined
  isOpen = true
  try {
    return await new DialogController(request).run(root)
  } finally {
    isOpen = false
  }
}
