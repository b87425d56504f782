import { type DefaultTreeAdapterMap, parseFragment } from "parse5";

type Node = DefaultTreeAdapterMap["childNode"];

function describe(node: Node, keepSpaces: boolean): string[] {
  if ("value" in node)
    return keepSpaces ? [JSON.stringify(node.value)] : [node.value.trim().replace(/\s+/g, " ")].filter(Boolean);
  if (!("tagName" in node)) return [];
  const attributes = node.attrs.map(({ name, value }) => ` ${name}=${JSON.stringify(value)}`).sort();
  const children = node.childNodes.flatMap((child) => describe(child, node.tagName === "textarea"));
  return [`<${node.tagName}${attributes.join("")}>`, ...children, `</${node.tagName}>`];
}

/** HTML as a browser reads it, one tag or text to an item, without attribute order or the spaces around tags. */
export function parsedHtml(html: string): string[] {
  return parseFragment(html).childNodes.flatMap((node) => describe(node, false));
}
