import type { PageData } from '../protocol.js'
import { script } from './api.js'
import { addStyles } from './dom.js'
import { showList } from './list/index.js'
import { editInPage } from './page/index.js'
import { BASE_STYLES } from './styles/base.js'
import { DIALOG_STYLES } from './styles/dialog.js'
import { LIST_STYLES } from './styles/list.js'
import { BADGE_STYLES } from './styles/page.js'

// A shadow root keeps the app's styles and the editor's apart.
const host = document.createElement('polylingual-editor')
document.body.append(host)
const root = host.attachShadow({ mode: 'open' })
addStyles(root, BASE_STYLES + DIALOG_STYLES + BADGE_STYLES + LIST_STYLES)

// Only the app's pages carry data. Without it, this is the editor's own page.
const pageData = script.dataset.page
if (pageData === undefined) showList(root)
else editInPage(root, JSON.parse(pageData) as PageData)
