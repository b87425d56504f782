import { type Address, checkHeader, formatAddress } from "./addresses.js";
import { addressList, checkedMail, type MailInput, type Transport } from "./message.js";
import { consoleTransport } from "./transports/local.js";
import { smtpTransport } from "./transports/smtp.js";

export interface MailOptions {
  /** `smtp://user:password@host:587` or `smtps://…`. With neither this nor `transport`, mail goes to the console. */
  url?: string;
  /** Wins over `url`. */
  transport?: Transport;
  /** The default sender. Default: `webmaster@localhost`. */
  from?: Address;
  /** Who gets `mailAdmins`. */
  admins?: readonly Address[];
  /** Starts the subject of mail to the admins. Default: `[Quintette] `. */
  subjectPrefix?: string;
}

interface Settings {
  transport: Transport;
  from: string;
  admins: string[];
  subjectPrefix: string;
}

function resolve({ url, transport, from, admins, subjectPrefix = "[Quintette] " }: MailOptions): Settings {
  return {
    transport: transport ?? (url ? smtpTransport(url) : consoleTransport()),
    from: formatAddress(from ?? "webmaster@localhost", "sender"),
    admins: addressList(admins, "admin"),
    subjectPrefix: checkHeader("subject prefix", subjectPrefix),
  };
}

let settings = resolve({});

/**
 * Replaces this process's mail settings. A project does it from its `mail` key.
 *
 * @example
 * configureMail({ url: process.env.MAIL_URL, from: "Shop <shop@example.org>", admins: ["ops@example.org"] });
 */
export function configureMail(options: MailOptions): void {
  settings = resolve(options);
}

/**
 * Sends a message, and settles when the transport has taken it.
 *
 * @example
 * await sendMail({ to: "ida@example.org", subject: "Welcome", text: "Hello", html: "<p>Hello</p>" });
 */
export async function sendMail(mail: MailInput, options: { transport?: Transport } = {}): Promise<void> {
  await (options.transport ?? settings.transport).send(checkedMail(mail, settings.from));
}

/**
 * Sends a message to the site's admins, and says whether there were any.
 *
 * @example
 * await mailAdmins({ subject: "Disk almost full", text: "93% is in use." });
 */
export async function mailAdmins(mail: Omit<MailInput, "to" | "cc" | "bcc">): Promise<boolean> {
  const { admins, subjectPrefix } = settings;
  if (admins.length === 0) return false;
  await sendMail({ ...mail, to: admins, subject: subjectPrefix + mail.subject });
  return true;
}
