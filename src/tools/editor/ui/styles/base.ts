export const BASE_STYLES = `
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
  display: inline-block;
  max-width: 100%;
  background: var(--wash);
  color: var(--accent);
  border-radius: 4px;
  padding: 0 3px;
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

.bar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 8px;
}

.bar > .grow {
  flex: 1;
}

.stack {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}

.line {
  display: flex;
  align-items: baseline;
  gap: 10px;
}

.line > .soft {
  flex: none;
  min-width: 36px;
}

.line > .phrase {
  flex: 1;
  min-width: 0;
}

[aria-pressed="true"], [aria-current="true"] {
  border-color: var(--accent);
  background: var(--wash);
}

@media (pointer: coarse) {
  button {
    min-height: 40px;
  }
}

@media (hover: none), (max-width: 520px) {
  .for-keyboard {
    display: none;
  }
}
`
