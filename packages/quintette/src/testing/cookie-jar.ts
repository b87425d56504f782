/** Keeps what `Set-Cookie` headers set, as they spelt it, and forgets what they expire. */
export function storeCookies(jar: Map<string, string>, headers: Headers): void {
  for (const header of headers.getSetCookie()) {
    const [, name = "", value = ""] = /^([^=]*)=([^;]*)/.exec(header) ?? [];
    const maxAge = /;\s*max-age=([^;]*)/i.exec(header)?.[1];
    const expires = /;\s*expires=([^;]*)/i.exec(header)?.[1] ?? "";
    if (maxAge ? Number(maxAge) <= 0 : Date.parse(expires) <= Date.now()) jar.delete(name);
    else jar.set(name, value);
  }
}

export function cookieHeader(jar: ReadonlyMap<string, string>): string {
  return [...jar].map(([name, value]) => `${name}=${value}`).join("; ");
}
