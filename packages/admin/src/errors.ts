import { didYouMean } from "@quintette/models/registry";

type Code = "unknown_option" | "invalid_option" | "unknown_field" | "unsuitable_field" | "invalid_registration";

/**
 * A registration or an option that cannot work. `quintette check` reports these before the server starts.
 *
 * @example
 * if (error instanceof AdminConfigurationError) console.error(error.code, error.hint);
 */
export class AdminConfigurationError extends Error {
  override readonly name = "AdminConfigurationError";

  constructor(
    readonly code: Code,
    /** What is wrong. */
    readonly reason: string,
    /** How to fix it. */
    readonly hint: string,
  ) {
    super(`${reason} ${hint}`);
  }
}

export function chooseFrom(name: string, choices: readonly string[]): string {
  return `${didYouMean(name, choices)} Use one of: ${choices.join(", ") || "(none)"}.`.trim();
}

export function unsuitable(reason: string, hint: string): AdminConfigurationError {
  return new AdminConfigurationError("unsuitable_field", reason, hint);
}

export function invalidOption(reason: string, hint: string): AdminConfigurationError {
  return new AdminConfigurationError("invalid_option", reason, hint);
}
