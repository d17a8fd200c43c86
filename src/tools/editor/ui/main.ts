// The entry point of the editor's browser script.
import type { PageData } from '../protocol.js'
import { script } from './api.js'
import { addStyles } from './dom.js'
import { showList } from './list/index.js'
import { editInPage } from './page/index.js'
import { BASE_STYLES } from './styles/base.js'
import { DIALOG_STYLES } from './styles/dialog.js'
import { LIST_STYLES } from './styles/list.js'
import { BADGE_STYLES } from './styles/page.js'

// Render the editor in a shadow root, so that its styles and the app's styles do not affect each other.
const host = document.createElement('polylingual-editor')
document.body.append(host)
const root = host.attachShadow({ mode: 'open' })
addStyles(root, BASE_STYLES + DIALOG_STYLES + BADGE_STYLES + LIST_STYLES)

// The script tag has a `data-page` attribute only on the app's pages. Without it, show the editor's phrase list.
const pageData = script.dataset.page
if (pageData === undefined) showList(root)
else editInPage(root, JSON.parse(pageData) as PageData)
