import type { PageData } from '../protocol.js'
import { script } from './api.js'
import { addStyles } from './dom.js'
import { editInPage } from './in-page.js'
import { showList } from './list.js'
import { EDITOR_STYLES } from './styles.js'

// A shadow root keeps the app's styles and the editor's apart.
const host = document.createElement('polylingual-editor')
document.body.append(host)
const root = host.attachShadow({ mode: 'open' })
addStyles(root, EDITOR_STYLES)

// Only the app's pages carry data. Without it, this is the editor's own page.
const pageData = script.dataset.page
if (pageData === undefined) showList(root)
else editInPage(root, JSON.parse(pageData) as PageData)
