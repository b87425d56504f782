import { ValidationError } from "@quintette/fields";
import type { MaybePromise } from "@quintette/http";
import { settings } from "../settings.js";
import { loadWordLists } from "../on-demand.js";

export interface PasswordValidator {
  /** The rule, as a sentence for a form. */
  readonly helpText: string;
  /** Throws a `ValidationError` for a password that breaks the rule. The user may be unsaved or missing. */
  validate(password: string, user?: object): MaybePromise<void>;
}

function rule(
  code: string,
  helpText: string,
  message: string,
  isBroken: (password: string, user?: object) => MaybePromise<boolean>,
): PasswordValidator {
  return {
    helpText,
    async validate(password, user) {
      if (await isBroken(password, user)) throw new ValidationError(message, { code });
    },
  };
}

/** The share of their characters that two texts have in common, in any order. */
function similarity(first: string, second: string): number {
  const unmatched = new Map<string, number>();
  for (const character of second) unmatched.set(character, (unmatched.get(character) ?? 0) + 1);
  let matches = 0;
  for (const character of first) {
    const left = unmatched.get(character) ?? 0;
    if (left === 0) continue;
    unmatched.set(character, left - 1);
    matches++;
  }
  return (2 * matches) / ([...first].length + [...second].length);
}

let commonPasswords: Promise<ReadonlySet<string>> | undefined;

async function loadCommonPasswords(): Promise<ReadonlySet<string>> {
  const { dictionary } = await loadWordLists();
  return new Set(dictionary["passwords-common"]);
}

function notSimilar({
  attributes = ["username", "firstName", "lastName", "email"],
  maxSimilarity = 0.7,
}: { attributes?: readonly string[]; maxSimilarity?: number } = {}): PasswordValidator {
  const message = "This password is too close to your name or address.";
  return rule("password_too_similar", "Keep it unlike your name and address.", message, (password, user = {}) =>
    attributes
      .map((name): unknown => Reflect.get(user, name))
      .flatMap((value) => (typeof value === "string" ? [value, ...value.split(/[^\p{L}\p{N}_]+/u)] : []))
      .some((part) => part !== "" && similarity(password.toLowerCase(), part.toLowerCase()) >= maxSimilarity),
  );
}

function minimumLength(length = 8): PasswordValidator {
  const help = `Use at least ${length} characters.`;
  return rule("password_too_short", help, `This password is too short. ${help}`, (text) => [...text].length < length);
}

function notCommon(passwords?: Iterable<string>): PasswordValidator {
  const own = passwords && new Set([...passwords].map((password) => password.trim().toLowerCase()));
  const message = "Many people use this password, so it is easy to guess.";
  return rule("password_too_common", "Avoid well-known passwords.", message, async (password) =>
    (own ?? (await (commonPasswords ??= loadCommonPasswords()))).has(password.trim().toLowerCase()),
  );
}

function notNumeric(): PasswordValidator {
  const message = "This password has only digits.";
  return rule("password_entirely_numeric", "Use more than digits.", message, (text) => /^\p{Nd}+$/u.test(text));
}

/**
 * Rules for new passwords. All four are on by default.
 *
 * @example
 * configureAuth({ secretKey, passwordValidators: [passwordValidators.minimumLength(12), passwordValidators.notCommon()] });
 */
export const passwordValidators = { notSimilar, minimumLength, notCommon, notNumeric } as const;

function activeValidators(): readonly PasswordValidator[] {
  return settings.passwordValidators ?? Object.values(passwordValidators).map((make) => make());
}

export function passwordHelpText(): string {
  return activeValidators()
    .map(({ helpText }) => helpText)
    .join(" ");
}

/**
 * Throws one `ValidationError` with every rule that a new password breaks.
 *
 * @example
 * await validatePassword(password, user);
 */
export async function validatePassword(password: string, user?: object): Promise<void> {
  const errors: ValidationError[] = [];
  for (const validator of activeValidators()) {
    try {
      await validator.validate(password, user);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length > 0) throw new ValidationError(errors);
}
