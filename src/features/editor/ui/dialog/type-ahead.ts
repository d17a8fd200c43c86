import { element } from '../dom.js'

/** What follows a save. */
export type Afterwards = 'close' | 'next'

interface Typed {
  readonly text: string
  /** Set if a key that saves ended it. */
  readonly afterwards?: Afterwards
}

/** Enter saves, and with Ctrl or ⌘ goes on. An input method uses it to confirm a word. */
export function saveAskedBy (event: KeyboardEvent): Afterwards | undefined {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return undefined
  return event.ctrlKey || event.metaKey ? 'next' : 'close'
}

/** Holds the focus during a save, since a quick translator is already typing the next phrase. */
export class TypeAhead {
  readonly #input = element('input', { class: 'type-ahead', 'aria-hidden': 'true', tabindex: '-1' })
  #finished: Typed[] = []

  constructor () {
    this.#input.addEventListener('keydown', event => {
      if (event.key === 'Enter') event.preventDefault()
      const afterwards = saveAskedBy(event)
      if (afterwards && !event.repeat) this.#finished.push({ text: this.#takeInput(), afterwards })
    })
  }

  listenIn (parent: HTMLElement): void {
    if (!this.#input.isConnected) parent.append(this.#input)
    this.#input.focus({ preventScroll: true })
  }

  /** What was typed for one phrase. */
  next (): Typed {
    return this.#finished.shift() ?? { text: this.#takeInput() }
  }

  /** Stops listening, and gives what has found no field. */
  end (): string[] {
    const texts = [...this.#finished.map(({ text }) => text), this.#takeInput()]
    this.#finished = []
    this.#input.remove()
    return texts.filter(text => text !== '')
  }

  #takeInput (): string {
    const text = this.#input.value
    this.#input.value = ''
    return text
  }
}
