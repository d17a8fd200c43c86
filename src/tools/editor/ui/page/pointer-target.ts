// Finds the translated text on the page that a click or key press refers to.
import type { DomMatch } from './dom-matches.js'

const CONTROL = 'a[href], button, input, select, textarea'

function contains (box: DOMRect, { clientX, clientY }: MouseEvent): boolean {
  return box.left <= clientX && clientX <= box.right && box.top <= clientY && clientY <= box.bottom
}

function isTextUnderPointer (match: DomMatch, event: MouseEvent): boolean {
  return match.kind === 'text' && [...match.range.getClientRects()].some(box => contains(box, event))
}

/**
 * Whether the matched text belongs to a disabled control under the pointer. Disabled controls fire no click events, so
 * the editor's CSS gives them `pointer-events: none`. The click then targets the element behind the control, and only
 * the coordinates show that the control was clicked.
 */
function isInDisabledControlUnderPointer ({ owner }: DomMatch, event: MouseEvent): boolean {
  const control = owner.closest(CONTROL)
  if (!control || !contains(control.getBoundingClientRect(), event)) return false
  return getComputedStyle(control).pointerEvents === 'none'
}

/**
 * Returns the translated texts that the user wants to edit with a click or key press. A click selects the texts under
 * the pointer. A key press selects the texts of `event.target`, and so does a click with no text under the pointer.
 */
export function findTargetedMatches (event: MouseEvent | KeyboardEvent, domMatches: DomMatch[]): DomMatch[] {
  if (event instanceof MouseEvent) {
    for (const isUnderPointer of [isTextUnderPointer, isInDisabledControlUnderPointer]) {
      const found = domMatches.filter(match => isUnderPointer(match, event))
      if (found.length > 0) return found
    }
  }
  const target = event.target as Element
  // If the target is inside a link or form control, include every text in that link or control. For example, a click on
  // a button's icon selects the button's label.
  const control = target.closest(CONTROL)
  const targeted = domMatches.filter(({ owner }) => owner === target || control?.contains(owner))
  const isSelectedOption = ({ owner }: DomMatch): boolean => owner.matches('option:checked')
  return [...targeted.filter(isSelectedOption), ...targeted.filter(match => !isSelectedOption(match))]
}
