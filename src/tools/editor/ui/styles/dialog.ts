export const DIALOG_STYLES = `
dialog {
  --margin: min(8vh, 64px);
  width: min(680px, 100vw - 16px);
  max-width: none;
  max-height: none;
  margin-top: var(--margin);
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 12px;
  box-shadow: 0 16px 48px #0005;
}

dialog::backdrop {
  background: #0003;
}

form {
  display: flex;
  flex-direction: column;
  max-height: calc(100dvh - 2 * var(--margin));
}

form :is(div, table):empty, .question:not(:empty) + .actions {
  display: none;
}

form[aria-busy="true"] .actions {
  opacity: .5;
  cursor: progress;
}

.body {
  flex: auto;
  align-content: start;
  overflow: auto;
  overscroll-behavior: contain;
  padding: 16px 20px 12px;
}

footer {
  padding: 12px 20px;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}

.actions, .question {
  justify-content: end;
}

.chips, .unsaved {
  max-height: 96px;
  overflow: auto;
}

.chip {
  padding: 1px 8px;
  font: 13px/1.6 ui-monospace, monospace;
  overflow-wrap: anywhere;
}

.changed::after {
  content: ' •';
  color: var(--warn);
}

.link {
  justify-self: start;
  padding: 0 4px;
  border: 0;
  font-size: 13px;
  color: var(--accent);
}

.primary, .primary:hover {
  background: var(--accent);
  border-color: var(--accent);
  color: var(--paper);
}

.original {
  background: var(--wash);
  border-radius: 6px;
  padding: 8px 10px;
}

.notes {
  padding-left: 10px;
  border-left: 3px solid var(--line);
  font-size: 14px;
}

label bdi {
  font-size: 13px;
  font-weight: 600;
}

textarea {
  display: block;
  margin-top: 2px;
  width: 100%;
  min-height: 40px;
  field-sizing: content;
  padding: 6px 10px;
  font-size: 17px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--paper);
  resize: vertical;
  scroll-margin: 32px;
}

@supports not (field-sizing: content) {
  textarea {
    min-height: 76px;
  }
}

.example {
  padding: 2px 10px 0;
  font-size: 14px;
  color: var(--soft);
}

.problems {
  overflow-wrap: anywhere;
}

table {
  border-collapse: collapse;
  width: 100%;
}

td {
  border-top: 1px solid var(--line);
  padding: 4px 0;
}

td:first-child {
  width: 40%;
  padding-right: 12px;
}

.conflict {
  padding: 12px;
  border: 1px solid var(--warn);
  border-radius: 8px;
}

.versions {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 16px;
}

.versions > * {
  align-content: space-between;
}

/* Make the footer compact in a short viewport, such as the space above a phone's on-screen keyboard. */
@media (max-height: 480px) {
  .chips {
    flex-wrap: nowrap;
    white-space: nowrap;
  }

  footer {
    padding-block: 6px;
  }
}

@media (max-width: 520px) {
  dialog {
    --margin: 8px;
  }

  .body, footer {
    padding-inline: 12px;
  }
}
`
