import { HttpUsageError } from "./errors.js";
import { type HostCheck, hostCheck } from "./security/hosts.js";
import { Signer } from "./security/signer.js";
import type { Renderer } from "./view.js";

/** What a request may hold. Beyond any of these the answer is 413. */
export interface Limits {
  /** Bytes of a body, not counting uploaded files. Default 2.5 MiB. */
  bodySize: number;
  /** Fields of a form or a query string. Default 1,000. */
  fields: number;
  /** Files in one request. Default 100. */
  files: number;
  /** Bytes of all the files in one request. Default 100 MiB. */
  uploadSize: number;
}

export type Logger = Record<"info" | "warn" | "error", (message: string) => void>;

/** The options of an app that its requests need. */
export interface RequestOptions {
  /** The hosts that the site answers to. `.example.com` covers subdomains, `*` everything. Default: loopback only. */
  allowedHosts?: readonly string[];
  /** Believe `X-Forwarded-Proto`, `-Host` and `-For`. A number says how many proxies there are; `true` is one. */
  trustProxy?: boolean | number;
  /** Signs cookies. */
  secretKey?: string;
  /** Earlier keys, whose signatures are still accepted. */
  secretKeyFallbacks?: readonly string[];
  /** Used by `render` and for error pages. */
  renderer?: Renderer;
  limits?: Partial<Limits>;
  /** Uploads beyond this many bytes per request go to temporary files. Default 2.5 MiB. */
  uploadMemorySize?: number;
  /** Where those files go. Default: the system's temporary folder. */
  uploadFolder?: string;
}

const MEBIBYTE = 1024 * 1024;
const DEFAULT_LIMITS: Limits = { bodySize: 2.5 * MEBIBYTE, fields: 1000, files: 100, uploadSize: 100 * MEBIBYTE };

function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries<number | undefined>(given)) {
    if (value === undefined) continue;
    if (!(name in limits && value >= 0)) {
      const names = Object.keys(limits).join(", ");
      throw new HttpUsageError(
        "invalid_option",
        `limits.${name} cannot be ${value}. Give 0 or more for any of: ${names}.`,
      );
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** `RequestOptions` with their defaults, worked out once per app. */
export class Settings {
  readonly checkHost: HostCheck;
  readonly proxies: number;
  readonly limits: Limits;
  readonly uploadMemorySize: number;

  constructor(
    readonly options: RequestOptions,
    readonly csrfCookieName = "csrftoken",
  ) {
    this.checkHost = hostCheck(options.allowedHosts);
    this.proxies = Number(options.trustProxy ?? 0);
    this.limits = resolveLimits(options.limits);
    this.uploadMemorySize = options.uploadMemorySize ?? 2.5 * MEBIBYTE;
  }

  /** Keyed and salted as Django does it, so that each reads the other's signed cookies. */
  cookieSigner(name: string, salt = ""): Signer {
    const { secretKey, secretKeyFallbacks = [] } = this.options;
    if (!secretKey) {
      throw new HttpUsageError(
        "missing_secret_key",
        `The signed cookie "${name}" needs a key. Give createApp a secretKey.`,
      );
    }
    const forCookies = (key: string): string => `django.http.cookies${key}`;
    return new Signer({
      key: forCookies(secretKey),
      fallbackKeys: secretKeyFallbacks.map(forCookies),
      salt: name + salt,
    });
  }
}
