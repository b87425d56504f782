import type { Problem } from "../project/app.js";
import type { ProjectConfig } from "../project/config.js";
import {
  allowedHostsOf,
  configuredSecretKey,
  HOW_TO_MAKE_A_KEY,
  isLoopback,
  mailOptionsOf,
} from "../project/settings.js";

const warning = (code: string, message: string, hint: string): Problem => ({ level: "warning", code, message, hint });

const isWeak = (key: string): boolean => key.length < 32 || new Set(key).size < 8 || key.startsWith("django-insecure-");

function* accountProblems(config: ProjectConfig): Generator<Problem> {
  const { sessions = {}, auth = {} } = config;
  const hasAuth = config.apps.some(({ label }) => label === "auth");
  if (sessions.cookie?.secure === false || sessions.cookie?.httpOnly === false) {
    const message = "The session cookie can be read on plain HTTP or by scripts.";
    yield warning("exposed_session_cookie", message, "Remove secure: false and httpOnly: false from sessions.cookie.");
  }
  if (hasAuth && sessions.store === "signedCookie") {
    yield warning("irrevocable_sessions", "A copied session cookie outlives its logout.", "Use the database store.");
  }
  if (auth.throttle === false) {
    yield warning("no_login_throttle", "Passwords can be guessed without limit.", "Remove auth.throttle: false.");
  }
  if (auth.passwordValidators?.length === 0) {
    yield warning("no_password_validators", "Any password is accepted.", "Remove auth.passwordValidators.");
  }
  const mail = mailOptionsOf(config);
  if (mail.url || mail.transport) {
    if (!mail.from) yield warning("no_mail_sender", "Mail is from webmaster@localhost.", "Set MAIL_FROM or mail.from.");
  } else if (hasAuth || mail.admins?.length) {
    yield warning("console_mail", "Mail, with any reset links, is printed and not sent.", "Set MAIL_URL or mail.url.");
  }
}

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
  yield* accountProblems(config);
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
