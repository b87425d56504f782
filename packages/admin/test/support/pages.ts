const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" };

const decode = (text: string) => text.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);
const attribute = (tag: string, name: string) => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
const texts = (html: string, pattern: RegExp) =>
  [...html.matchAll(pattern)].map((match) =>
    decode(
      match[1]
        .replace(/<[^>]*>/g, " ")
        .replace(/\s+/g, " ")
        .trim(),
    ),
  );

export const rowsIn = ({ text }) => texts(text, /<th scope="row">(.*?)<\/th>/g);
export const notesIn = ({ text }) =>
  texts(text, /<(?:p|div) class="note[^>]*>(.*?)<\/(?:div>|p>(?!\s*<(?:p>|ul|label|\/div)))/gs).join(" ");
export const errorsIn = ({ text }) => texts(text, /class="errorlist[^>]*><li>(.*?)<\/li>/g);
export const linksIn = ({ text }) =>
  [...text.matchAll(/<th scope="row"><a href="(.*?)"/g)].map(([, url]) => decode(url));
export const historyIn = ({ text }) => texts(text, /<tr><td>.*?<\/td>(.*?)<\/tr>/g);

/** What a browser with no script would send from a row's page. */
export function fieldsIn({ text }) {
  const form = text.slice(text.indexOf('id="editor"')).replace(/<template>.*?<\/template>/gs, "");
  const sent: Record<string, string[]> = {};
  for (const [, kind, tag, rest] of form.matchAll(
    /<(input|select|textarea)([^>]*)>(?:(?<!<input[^>]*>)(.*?)<\/\1>)?/gs,
  )) {
    const type = attribute(tag, "type");
    if (type === "file" || (type === "checkbox" && !/\schecked/.test(tag))) continue;
    const chosen = kind === "select" ? (/<option[^>]* selected/.exec(rest)?.[0] ?? "") : tag;
    const value =
      kind === "textarea" ? rest.slice(1) : (attribute(chosen, "value") ?? (type === "checkbox" ? "on" : ""));
    (sent[attribute(tag, "name")!] ??= []).push(decode(value));
  }
  return sent;
}

/** Opens a row's page, changes some inputs, and saves. */
export async function edit(client, url: string, changes = {}) {
  return client.post(url, { ...fieldsIn(await client.get(url)), ...changes });
}
