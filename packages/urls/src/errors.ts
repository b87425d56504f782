/**
 * No pattern has the name, or none of those that have it takes the parameters.
 *
 * @example
 * try { reverseName(name); } catch (error) { if (!(error instanceof NoReverseMatch)) throw error; }
 */
export class NoReverseMatch extends Error {
  override readonly name = "NoReverseMatch";
  readonly code = "no_reverse_match";
}

/**
 * A mistake in the table of patterns or in the views bound to it.
 *
 * @example
 * path("/about/", "about"); // throws, with the code "invalid_route"
 */
export class UrlConfigurationError extends Error {
  override readonly name = "UrlConfigurationError";

  constructor(
    readonly code: "invalid_route" | "invalid_regex" | "invalid_name" | "missing_view" | "no_root_urls",
    message: string,
  ) {
    super(message);
  }
}

const MOST_LISTED = 30;

/** The valid choices, for a message. */
export function listChoices(choices: Iterable<string>): string {
  const sorted = [...new Set(choices)].sort();
  const more = sorted.length > MOST_LISTED ? ` and ${sorted.length - MOST_LISTED} more` : "";
  return sorted.slice(0, MOST_LISTED).join(", ") + more || "none";
}
