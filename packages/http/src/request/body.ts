import { BadRequest, HttpError, HttpUsageError, quoted } from "../errors.js";
import type { Settings } from "../settings.js";
import type { RequestHeaders } from "./headers.js";
import { overLimit } from "./limits.js";
import { parseMultipart } from "./multipart.js";
import { Uploads } from "./uploads.js";
import { parseUrlEncoded } from "./urlencoded.js";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const MULTIPART = "multipart/form-data";
const URL_ENCODED = "application/x-www-form-urlencoded";

function unsupported(message: string): HttpError {
  return new HttpError(415, message, { code: "unsupported_media_type" });
}

/** Reads a request's body once, within the limits, and remembers what it made of it. */
export class Body {
  /** The media type in lower case, without parameters. */
  readonly type: string;
  private readonly contentType: string;
  private buffered: Promise<Buffer> | undefined;
  private form: Promise<FormData> | undefined;
  private uploads: Uploads | undefined;

  constructor(
    private readonly open: () => Chunks,
    private readonly headers: RequestHeaders,
    private readonly settings: Settings,
  ) {
    this.contentType = headers.get("content-type") ?? "";
    this.type = this.contentType.split(";", 1)[0]!.trim().toLowerCase();
  }

  get isForm(): boolean {
    return this.type === MULTIPART || this.type === URL_ENCODED;
  }

  /** Refuses a body that announces more than any reading of it could take. */
  checkDeclaredSize(): void {
    this.checkSize(Number(this.headers.get("content-length")), this.type === MULTIPART);
  }

  bytes(): Promise<Buffer> {
    return (this.buffered ??= this.readAll());
  }

  async text(): Promise<string> {
    const charset = /;\s*charset="?([^";\s]+)/i.exec(this.contentType)?.[1] ?? "utf-8";
    const bytes = await this.bytes();
    try {
      return new TextDecoder(charset, { fatal: true }).decode(bytes);
    } catch (cause) {
      if (cause instanceof RangeError) throw unsupported(`The charset ${quoted(charset)} is unknown. Send UTF-8.`);
      throw new BadRequest(`The body is not valid text in ${quoted(charset)}.`, { code: "malformed_encoding", cause });
    }
  }

  async json(): Promise<unknown> {
    const text = await this.text();
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new BadRequest(`The body is not valid JSON: ${(cause as Error).message}`, {
        code: "malformed_json",
        cause,
      });
    }
  }

  formData(): Promise<FormData> {
    return (this.form ??= this.readFields().then((fields) => {
      const form = new FormData();
      for (const [name, value] of fields) form.append(name, value);
      return form;
    }));
  }

  /** Removes the temporary files, once nothing writes to them. */
  async cleanUp(): Promise<void> {
    await this.form?.catch(() => undefined);
    await this.uploads?.remove();
  }

  private async readFields(): Promise<[string, string | File][]> {
    const { limits } = this.settings;
    if (this.type === URL_ENCODED) return parseUrlEncoded(await this.text(), "form", limits);
    if (this.type === MULTIPART) {
      this.uploads = new Uploads(this.settings);
      return parseMultipart(this.chunks(true, this.buffered), this.contentType, limits, this.uploads);
    }
    if ((await this.bytes()).length === 0) return [];
    throw unsupported(`A form must be sent as ${URL_ENCODED} or ${MULTIPART}, not as ${quoted(this.type)}.`);
  }

  private async readAll(): Promise<Buffer> {
    if (this.uploads) {
      throw new HttpUsageError(
        "body_already_read",
        "This multipart body was already streamed into request.formData(), perhaps by the CSRF check. Use that instead.",
      );
    }
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.chunks(false)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  private checkSize(size: number, withFiles: boolean): void {
    const { limits } = this.settings;
    if (size > limits.bodySize + (withFiles ? limits.uploadSize : 0)) {
      throw overLimit(limits, withFiles ? "uploadSize" : "bodySize");
    }
  }

  private async *chunks(withFiles: boolean, buffered?: Promise<Buffer>): AsyncGenerator<Uint8Array> {
    const encoding = this.headers.get("content-encoding") ?? "identity";
    if (encoding !== "identity") throw unsupported(`The body is encoded as ${quoted(encoding)}. Send it uncompressed.`);
    const source = buffered ? [await buffered] : this.open();
    let size = 0;
    try {
      for await (const chunk of source) {
        this.checkSize((size += chunk.length), withFiles);
        yield chunk;
      }
    } catch (cause) {
      if (cause instanceof HttpError) throw cause;
      throw new BadRequest("The connection closed before the whole body arrived.", { code: "incomplete_body", cause });
    }
  }
}
