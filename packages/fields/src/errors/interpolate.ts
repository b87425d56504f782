const LONGEST_PARAMETER = 200;

/** A value as a person would read it. */
export function asText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (Array.isArray(value)) return value.map(asText).join(", ");
  try {
    const text = String(value);
    return text === "[object Object]" ? JSON.stringify(value) : text;
  } catch {
    // Objects with no prototype, and circular ones, have no text.
    return "[object]";
  }
}

/** Fills `%(name)s` placeholders. Django's spelling of a name, such as `limit_value`, works too. */
export function interpolate(template: string, params: Readonly<Record<string, unknown>>): string {
  return template.replace(/%\((\w+)\)[sdr]|%%/g, (placeholder, name?: string) => {
    if (name === undefined) return "%";
    const key = Object.hasOwn(params, name)
      ? name
      : name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (!Object.hasOwn(params, key)) return placeholder;
    const text = asText(params[key]);
    return text.length > LONGEST_PARAMETER
      ? `${text.slice(0, LONGEST_PARAMETER).replace(/[\ud800-\udbff]$/, "")}…`
      : text;
  });
}
