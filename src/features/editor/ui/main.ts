import { script } from './api.js'
import { addStyles } from './dom.js'
import { editInPage } from './in-page.js'
import { showList } from './list.js'
import { EDITOR_STYLES } from './styles.js'

// A shadow root keeps the app's styles and the editor's apart.
const root = document.body.appendChild(document.createElement('polylingual-editor')).attachShadow({ mode: 'open' })
addStyles(root, EDITOR_STYLES)

const { page } = script.dataset
if (page === undefined) showList(root)
else editInPage(root, JSON.parse(page) as Parameters<typeof editInPage>[1])
