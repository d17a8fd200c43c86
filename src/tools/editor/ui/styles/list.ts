export const LIST_STYLES = `
.list {
  position: fixed;
  inset: 0;
  display: grid;
  grid-template-columns: 250px minmax(0, 1fr);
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

header {
  position: sticky;
  top: 0;
  padding: 16px 0;
  background: var(--paper);
}

header > .bar {
  gap: 8px 16px;
}

header > :empty {
  display: none;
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
  align-items: start;
  scroll-margin-top: 120px;
}

.row > * {
  min-width: 0;
}

.empty {
  margin: 16px 8px;
  color: var(--soft);
}

@media (max-width: 720px) {
  .list {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }

  nav {
    flex-direction: row;
    padding: 10px;
  }

  header .grow[type="search"] {
    flex-basis: 100%;
  }

  /* Hide the heading visually on narrow screens, but keep it available to screen readers. */
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }

  .heading.row {
    display: none;
  }

  .row {
    grid-template-columns: 1fr;
    gap: 2px;
  }
}
`
