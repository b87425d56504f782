const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
body { max-width: 60rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { line-height: 1.2 }
h2 { margin-top: 2rem; font-size: 1.1rem }
pre { padding: 1rem; overflow-x: auto; border-radius: .4rem; background: #8882; font-size: .85rem }
.message { white-space: pre-wrap; font-size: 1.15rem }
.message, td { font-family: ui-monospace, monospace }
mark { background: #e554; color: inherit }
table { border-collapse: collapse; width: 100%; font-size: .85rem }
th, td { padding: .25rem .75rem .25rem 0; border-top: 1px solid #8884; text-align: left; vertical-align: top }
th { width: 30% }
footer { margin-top: 2rem; font-size: .85rem }`;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A page that needs no template and no static file. `body` is HTML. */
export function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escapeHtml(title)}</h1>
${body}
</main>
</html>
`;
}
