:root {
  color-scheme: light dark;
  --accent: light-dark(#0b6655, #6fd6bf);
  --danger: light-dark(#b3261e, #ffb4ab);
  --line: color-mix(in srgb, CanvasText 20%, Canvas);
  --tint: color-mix(in srgb, CanvasText 7%, Canvas);
}

body {
  max-width: 44rem;
  margin: 0 auto;
  padding: 0 1rem 3rem;
  font: 1.0625rem/1.6 system-ui, sans-serif;
  overflow-wrap: break-word;
}

body > header {
  display: flex;
  flex-wrap: wrap;
  gap: 1rem;
  align-items: center;
  padding: 1rem 0;
  border-bottom: 1px solid var(--line);
}

.brand {
  margin-right: auto;
  font-weight: 700;
  text-decoration: none;
}

a {
  color: var(--accent);
}

code,
.message {
  padding: 0.1em 0.4em;
  border-radius: 0.25rem;
  background: var(--tint);
}

label {
  display: block;
  margin-top: 0.75rem;
}

input,
select,
textarea,
button {
  box-sizing: border-box;
  max-width: 100%;
  padding: 0.3rem 0.6rem;
  font: inherit;
}

textarea {
  width: 100%;
}

main button {
  margin-top: 0.75rem;
}

.errorlist {
  margin: 0;
  padding: 0;
  color: var(--danger);
  list-style: none;
}
