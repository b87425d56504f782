import { DatabaseConfigurationError } from "../database/errors.js";

/** The URL itself is never shown, nor is the parser's error kept: in a malformed URL any part may be the password. */
export function badUrl(problem: string): DatabaseConfigurationError {
  return new DatabaseConfigurationError(
    `The database URL ${problem}. Write sqlite:path/to/file, sqlite::memory:, postgres://user:password@host:5432/name, ` +
      "mysql://user:password@host:3306/name or mariadb://…",
    { code: "invalid_database_url" },
  );
}

export function parseServerUrl(url: string): URL {
  const parsed = URL.canParse(url) && /^[^:]+:\/\//.test(url) ? new URL(url) : undefined;
  try {
    // An "@" after the host means that a character of the password ended the host early.
    if (parsed && !parsed.hash && !parsed.pathname.includes("@") && !/^[^=]*@/.test(parsed.search)) {
      decodeURIComponent(parsed.username + parsed.password + parsed.pathname);
      return parsed;
    }
  } catch {
    // A stray "%" is reported as any other malformed URL.
  }
  throw badUrl("is malformed (in a password, characters such as / ? # % must be percent-encoded)");
}
