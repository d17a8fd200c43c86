import { createElement, useState } from 'react'
import { useTranslation } from '../../src/browser/react.js'

/** Rendered on the server and hydrated in the browser. */
export function Page () {
  const [namespace, setNamespace] = useState('more')
  const { t, rich, ready, setLocale } = useTranslation(namespace)
  return createElement('div', null,
    createElement('h1', null, rich('app.hi', { name: createElement('b', null, 'Ada') })),
    createElement('p', null, ready ? t('more.bye') : '…'),
    createElement('button', { onClick: () => setLocale('ar') }, 'Switch'),
    createElement('button', { onClick: () => setNamespace('secret') }, 'Break'))
}
