import type { Problem } from "../project/app.js";
import type { ProjectConfig } from "../project/config.js";
import { allowedHostsOf, configuredSecretKey, HOW_TO_MAKE_A_KEY, isLoopback } from "../project/settings.js";

const warning = (code: string, message: string, hint: string): Problem => ({ level: "warning", code, message, hint });

const isWeak = (key: string): boolean => key.length < 32 || new Set(key).size < 8 || key.startsWith("django-insecure-");

/** Settings that are fine on a laptop and unsafe on the internet. */
export function* deploymentProblems(config: ProjectConfig): Generator<Problem> {
  const key = configuredSecretKey(config);
  if (!key)
    yield { level: "error", code: "missing_secret_key", message: "There is no secret key.", hint: HOW_TO_MAKE_A_KEY };
  else if ([key, ...(config.secretKeyFallbacks ?? [])].some(isWeak)) {
    yield warning("weak_secret_key", "A secret key is short or easy to guess.", HOW_TO_MAKE_A_KEY);
  }
  if (config.debug) {
    yield warning(
      "debug",
      "debug is on, and its pages show source code.",
      "Leave debug out: quintette dev turns it on.",
    );
  }
  const hosts = allowedHostsOf(config);
  const listHosts = "List the site's host names in ALLOWED_HOSTS or allowedHosts.";
  if (hosts.includes("*"))
    yield warning("any_host", "Every host is allowed, so links in mail can be forged.", listHosts);
  else if (hosts.every(isLoopback))
    yield warning("no_public_host", "Only this machine's names are allowed.", listHosts);
  if (!config.httpsRedirect) {
    yield warning(
      "no_https_redirect",
      "Plain HTTP is served.",
      "Set httpsRedirect: true, and trustProxy behind a proxy.",
    );
  }
  if (config.csrf === false) yield warning("no_csrf", "Other sites can post forms here.", "Remove csrf: false.");
  if (config.securityHeaders === false) {
    yield warning("no_security_headers", "No security headers are sent.", "Remove securityHeaders: false.");
  } else if (!config.securityHeaders?.strictTransportSecurity) {
    yield warning(
      "no_hsts",
      "Browsers are not told to keep to HTTPS.",
      "Set securityHeaders.strictTransportSecurity once HTTPS works.",
    );
  }
}
