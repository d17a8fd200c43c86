import type { Mark } from './marks.js'

const CONTROL = 'a[href], button, input, select, textarea'

function contains (box: DOMRect, { clientX, clientY }: MouseEvent): boolean {
  return box.left <= clientX && clientX <= box.right && box.top <= clientY && clientY <= box.bottom
}

function isTextUnderPointer (mark: Mark, event: MouseEvent): boolean {
  return mark.kind === 'text' && [...mark.range.getClientRects()].some(box => contains(box, event))
}

/** A disabled control gets no click. Our styles let that through to what is behind it, so its box must tell. */
function isInDisabledControlUnderPointer ({ owner }: Mark, event: MouseEvent): boolean {
  const control = owner.closest(CONTROL)
  if (!control || !contains(control.getBoundingClientRect(), event)) return false
  return getComputedStyle(control).pointerEvents === 'none'
}

/** The marks under the pointer, or else those of the event's target and of the control around it. */
export function marksAimedAt (event: MouseEvent | KeyboardEvent, marks: Mark[]): Mark[] {
  if (event instanceof MouseEvent) {
    for (const isUnderPointer of [isTextUnderPointer, isInDisabledControlUnderPointer]) {
      const found = marks.filter(mark => isUnderPointer(mark, event))
      if (found.length > 0) return found
    }
  }
  const target = event.target as Element
  const control = target.closest(CONTROL)
  const aimedAt = marks.filter(({ owner }) => owner === target || control?.contains(owner))
  const isChosen = ({ owner }: Mark): boolean => owner.matches('option:checked')
  return [...aimedAt.filter(isChosen), ...aimedAt.filter(mark => !isChosen(mark))]
}
