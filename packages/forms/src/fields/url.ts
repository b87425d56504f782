const PARTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

/** Adds the scheme and slashes that people leave out, and changes nothing else but the scheme's letter case. */
export function completeUrl(text: string, assumeScheme: string): string | undefined {
  // Tabs and line breaks come from pasting, and browsers drop them too.
  const [, scheme, host, path = "", query, fragment] = PARTS.exec(text.replace(/^[\0- ]+|[\t\r\n]/g, "")) ?? [];
  if (host?.includes("[") !== host?.includes("]")) return undefined;
  const rest = `${host ?? ""}${path}${query ? `?${query}` : ""}${fragment ? `#${fragment}` : ""}`;
  return `${scheme?.toLowerCase() ?? assumeScheme}://${rest}`;
}
