/** For the app's own elements. Outlines take no room, so the layout stays as it is. */
export const MARK_STYLES = `
[data-polylingual="borrowed"] {
  outline: 2px dashed #d97706;
  outline-offset: 2px;
}

[data-polylingual="missing"] {
  outline: 2px dashed #dc2626;
  outline-offset: 2px;
}

[data-polylingual]:focus-visible, [data-polylingual-armed] [data-polylingual]:hover {
  outline: 2px solid #2563eb;
  outline-offset: 2px;
  cursor: pointer;
}
`

const BASE = `
:host {
  all: initial;
  direction: ltr;
  color-scheme: light dark;
  --paper: light-dark(#fff, #1b1e25);
  --wash: light-dark(#f4f5f8, #262a33);
  --line: light-dark(#d9dce3, #3b414e);
  --ink: light-dark(#1a1d24, #eceef2);
  --soft: light-dark(#5b6270, #a7aebc);
  --accent: light-dark(#1d4ed8, #8fb1ff);
  --bad: light-dark(#b91c1c, #ff9b9b);
  --warn: light-dark(#92400e, #f5c26b);
}

* {
  box-sizing: border-box;
}

dialog, .badge, .list {
  font: 15px/1.5 system-ui, sans-serif;
  color: var(--ink);
  background: var(--paper);
}

button, input, textarea {
  font: inherit;
  color: inherit;
}

button {
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--paper);
  padding: 5px 12px;
  cursor: pointer;
}

button:hover {
  background: var(--wash);
}

button:disabled {
  opacity: .5;
  cursor: default;
}

:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

a {
  color: var(--accent);
}

code, .key {
  font: 13px/1.5 ui-monospace, monospace;
  overflow-wrap: anywhere;
}

code {
  white-space: nowrap;
  background: var(--wash);
  color: var(--accent);
  border-radius: 4px;
  padding: 1px 3px;
}

.soft {
  color: var(--soft);
  font-size: 13px;
}

.phrase {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  text-align: start;
}

.status {
  font-size: 12px;
  border: 1px solid;
  border-radius: 10px;
  padding: 0 8px;
  white-space: nowrap;
  color: var(--soft);
}

.borrowed, .warning {
  color: var(--warn);
}

.missing, .error {
  color: var(--bad);
}
`

const DIALOG = `
dialog {
  width: min(620px, 100vw - 24px);
  margin-top: 12vh;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 12px;
  box-shadow: 0 16px 48px #0005;
}

dialog::backdrop {
  background: #0003;
}

form {
  display: grid;
  gap: 12px;
  padding: 20px;
}

form :is(ul, div, table):empty {
  display: none;
}

.bar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 8px;
}

.bar > .grow {
  flex: 1;
}

.chip {
  padding: 1px 8px;
  font: 13px/1.6 ui-monospace, monospace;
}

[aria-pressed="true"], [aria-current="true"] {
  border-color: var(--accent);
  background: var(--wash);
}

.original {
  background: var(--wash);
  border-radius: 6px;
  padding: 8px 10px;
}

textarea {
  display: block;
  margin-top: 4px;
  width: 100%;
  min-height: 76px;
  field-sizing: content;
  padding: 8px 10px;
  font-size: 17px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--paper);
  resize: vertical;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

table {
  border-collapse: collapse;
  width: 100%;
}

td {
  border-top: 1px solid var(--line);
  padding: 4px 0;
}

.primary, .primary:hover {
  background: var(--accent);
  border-color: var(--accent);
  color: var(--paper);
}
`

const BADGE = `
.badge {
  position: fixed;
  z-index: 2147483647;
  inset: auto 12px 12px auto;
  padding: 6px 14px;
  font-size: 13px;
  border: 1px solid var(--line);
  border-radius: 18px;
  box-shadow: 0 2px 10px #0003;
}
`

const LIST = `
.list {
  position: fixed;
  inset: 0;
  display: grid;
  grid-template-columns: 250px 1fr;
}

nav {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 16px;
  overflow: auto;
  background: var(--wash);
  border-right: 1px solid var(--line);
}

h1 {
  margin: 0 0 8px;
  font-size: 18px;
}

nav button {
  text-align: left;
  flex: none;
}

nav [aria-current="true"] {
  background: var(--paper);
  box-shadow: inset 3px 0 var(--accent);
}

progress {
  display: block;
  width: 100%;
  height: 10px;
  accent-color: var(--accent);
}

main {
  overflow: auto;
  padding: 0 20px 20px;
}

main > .bar {
  position: sticky;
  top: 0;
  gap: 16px;
  padding: 16px 0;
  background: var(--paper);
}

input[type="search"] {
  padding: 7px 10px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--paper);
}

.row {
  display: grid;
  grid-template-columns: 2fr 3fr 3fr;
  gap: 20px;
  width: 100%;
  padding: 9px 8px;
  text-align: left;
  border-width: 1px 0 0;
  border-radius: 0;
  align-items: baseline;
}

.row > * {
  min-width: 0;
}

@media (max-width: 720px) {
  .list {
    grid-template: auto 1fr / 1fr;
  }

  nav {
    flex-direction: row;
  }

  h1 {
    display: none;
  }

  .row {
    grid-template-columns: 1fr;
    gap: 2px;
  }
}
`

/** For the editor's shadow root. */
export const EDITOR_STYLES = BASE + DIALOG + BADGE + LIST
