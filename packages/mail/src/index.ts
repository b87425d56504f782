export { MailError } from "./errors.js";
export type { Attachment, Mail, MailInput, Transport } from "./message.js";
export { configureMail, mailAdmins, type MailOptions, sendMail } from "./send.js";
export { consoleTransport, memoryTransport, type MemoryTransport } from "./transports/local.js";
export { type SmtpOptions, smtpTransport } from "./transports/smtp.js";
