import type { HttpRequest } from "@quintette/http";
import { saltedHmac, sameSecret } from "./crypto.js";
import { AuthError } from "./errors.js";
import { type AuthUser, emailOf, findUserByKey } from "./models/user-model.js";
import { secretKeys, settings } from "./settings.js";

export interface TokenOptions {
  /** Names the purpose, so that a token made for one cannot be used for another. */
  salt: string;
  /** Seconds for which a token works. Default: three days. */
  maxAge?: number;
  /** Text that changes when the token is used, which is what keeps it from being used again. */
  state?: (user: AuthUser) => string;
}

/** The two parts of a link. */
export type UserToken = { uidb64: string; token: string };

const secondsSince2001 = (): number => Math.floor((Date.now() - Date.UTC(2001, 0, 1)) / 1000);

/**
 * Makes signed tokens that need no table. One stops working when it expires, and when its user's password, email
 * address, last login or `state` changes.
 *
 * @example
 * const activation = new TokenGenerator({ salt: "activation", state: (user) => String(user.isActive) });
 * const link = trustedUrl(request, reverse("activate", activation.make(user)));
 */
export class TokenGenerator {
  readonly #options: TokenOptions;

  constructor(options: TokenOptions) {
    if (!options.salt) throw new AuthError("invalid_option", "A token generator needs a salt that names its purpose.");
    this.#options = options;
  }

  make(user: AuthUser): UserToken {
    const uidb64 = Buffer.from(String(user.pk)).toString("base64url");
    return { uidb64, token: this.#token(user, secondsSince2001(), secretKeys()[0]) };
  }

  /** The token's user, unless it is wrong, too old or used. */
  async check({ uidb64, token }: UserToken): Promise<AuthUser | undefined> {
    const made = /^[\da-z]{1,10}-/.test(token) ? parseInt(token, 36) : -Infinity;
    if (!(secondsSince2001() - made <= (this.#options.maxAge ?? 3 * 86_400))) return undefined;
    const user = await findUserByKey(Buffer.from(uidb64, "base64url").toString());
    return user && secretKeys().some((key) => sameSecret(token, this.#token(user, made, key))) ? user : undefined;
  }

  /** Django's format, so that each takes the other's reset links. */
  #token(user: AuthUser, made: number, secretKey: string): string {
    const { salt, state } = this.#options;
    const lastLogin = user.lastLogin?.toISOString().slice(0, 19).replace("T", " ");
    const value = [String(user.pk), user.password, lastLogin, made, emailOf(user), state?.(user)].join("");
    return `${made.toString(36)}-${saltedHmac(salt, value, secretKey).replace(/(.)./g, "$1")}`;
  }
}

export function resetTokens(): TokenGenerator {
  const salt = "django.contrib.auth.tokens.PasswordResetTokenGenerator";
  return new TokenGenerator({ salt, maxAge: settings.passwordResetTimeout });
}

/**
 * An absolute URL that is safe to mail: it starts with `siteUrl`, or else with a host that `allowedHosts` lists.
 *
 * @example
 * trustedUrl(request, "/welcome/"); // "https://example.org/welcome/"
 */
export function trustedUrl(request: HttpRequest, path: string): string {
  if (settings.siteUrl === undefined && !request.isHostListed) {
    throw new AuthError(
      "unchecked_host",
      'allowedHosts has "*", so a visitor could choose the host of a mailed link. List the hosts, or set auth.siteUrl.',
    );
  }
  const { origin } = new URL(settings.siteUrl ?? `${request.scheme}://${request.host}`);
  return new URL(`${origin}/${path.replace(/^\//, "")}`).href;
}
