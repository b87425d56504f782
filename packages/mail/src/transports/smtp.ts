import type { SendMailOptions } from "nodemailer";
import { parseAddress } from "../addresses.js";
import { MailError } from "../errors.js";
import type { Mail, Transport } from "../message.js";

export interface SmtpOptions {
  /** Refuses a server that offers no STARTTLS. Default: when the URL has a user and its host is not loopback. */
  requireTls?: boolean;
  /** Milliseconds to wait for each answer. Default: 30,000. */
  timeout?: number;
  /** The certificates to trust in place of the system's, in PEM. */
  ca?: string;
}

interface Server {
  host: string;
  port: number;
  secure: boolean;
  auth: { user: string; pass: string } | undefined;
}

function serverAt(text: string): Server {
  try {
    const { protocol, hostname, port, username, password, search } = new URL(text);
    const secure = protocol === "smtps:";
    const auth = username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined;
    if ((secure || protocol === "smtp:") && hostname && !search) {
      return { host: hostname.replace(/^\[|\]$/g, ""), port: Number(port || (secure ? 465 : 587)), secure, auth };
    }
  } catch {
    // Reported below, without the URL, which may hold a password.
  }
  throw new MailError(
    "invalid_option",
    "The mail URL must be smtp://user:password@host:port or smtps://…, with no query. Percent-encode the user and the password.",
  );
}

function forNodemailer({ from, to, cc, bcc, replyTo, subject, text, html, ...rest }: Mail): SendMailOptions {
  const parsed = (address: string): { name: string; address: string } => parseAddress(address, "address");
  return {
    from: parsed(from),
    to: to.map(parsed),
    cc: cc.map(parsed),
    bcc: bcc.map(parsed),
    replyTo: replyTo.map(parsed),
    subject,
    text,
    html,
    headers: rest.headers,
    attachments: rest.attachments?.map(({ filename, content, contentType }) => ({
      filename,
      contentType,
      content: Buffer.from(content),
    })),
  };
}

/**
 * Delivers through an SMTP server, with one connection for each message.
 *
 * @example
 * configureMail({ transport: smtpTransport("smtps://shop:secret@mail.example.org", { timeout: 5000 }) });
 */
export function smtpTransport(url: string, { requireTls, timeout = 30_000, ca }: SmtpOptions = {}): Transport {
  const server = serverAt(url);
  const isLocal = ["localhost", "127.0.0.1", "::1"].includes(server.host);
  // A relay on this machine may go without TLS, so its certificate, which is usually self-signed, need prove nothing.
  const mayBePlain = isLocal && !server.secure && !requireTls && ca === undefined;
  const failure = (reason: string, cause?: unknown): MailError =>
    new MailError("delivery_failed", `Mail through ${server.host}:${server.port} failed: ${reason}`, { cause });
  return {
    async send(mail) {
      const { createTransport } = await import("nodemailer");
      const { rejected = [] } = (await createTransport({
        ...server,
        requireTLS: requireTls ?? (server.auth !== undefined && !isLocal),
        tls: mayBePlain ? { rejectUnauthorized: false } : { ca },
        connectionTimeout: timeout,
        greetingTimeout: timeout,
        socketTimeout: timeout,
      })
        .sendMail(forNodemailer(mail))
        .catch((error: Error) => Promise.reject(failure(error.message, error)))) as { rejected?: string[] };
      if (rejected.length > 0) throw failure(`it refused ${rejected.join(", ")}. The other recipients have the mail.`);
    },
  };
}
