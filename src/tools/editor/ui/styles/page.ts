/**
 * The CSS that highlights translated text in the app's own elements. It uses outlines because they do not affect
 * layout.
 */
export const HIGHLIGHT_STYLES = `
[data-polylingual-picking] [data-polylingual="translated"] {
  outline: 1px dotted #2563eb;
  outline-offset: 2px;
}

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

[data-polylingual-picking] [data-polylingual] {
  cursor: pointer;
}

:is([data-polylingual-armed], [data-polylingual-picking]) :is(button, input, select, textarea):disabled {
  pointer-events: none !important;
}
`

export const BADGE_STYLES = `
.badge {
  position: fixed;
  z-index: 2147483647;
  inset: auto 12px 12px auto;
  max-width: calc(100vw - 24px);
  gap: 4px 12px;
  padding: 5px 14px;
  font-size: 13px;
  border: 1px solid var(--line);
  border-radius: 18px;
  box-shadow: 0 2px 10px #0003;
}

.badge > :empty {
  display: none;
}

.badge button {
  padding: 1px 10px;
  border-radius: 14px;
}

.badge [aria-pressed="true"] {
  background: var(--accent);
  color: var(--paper);
}
`
