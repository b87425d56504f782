import { createRequire } from "node:module";
import { extname } from "node:path";
import type * as MimeTypes from "mime-types";
import { assignHeaders } from "./headers.js";
import { encodeStrictly } from "./percent-encode.js";
import { type Content, type ContentStream, HttpResponse, type ResponseOptions } from "./response.js";

let mimeTypes: typeof MimeTypes | undefined;

function contentTypeOf(filename: string): string {
  // Its table is large, and most processes never need it.
  mimeTypes ??= createRequire(import.meta.url)("mime-types") as typeof MimeTypes;
  return mimeTypes.contentType(extname(filename)) || "application/octet-stream";
}

/**
 * A response that is sent piece by piece, no faster than the client reads it.
 *
 * @example
 * async function* rows() { for await (const post of Post.objects.all()) yield `${post.id}\n`; }
 * new StreamingHttpResponse(rows(), { contentType: "text/csv" });
 */
export class StreamingHttpResponse extends HttpResponse {
  constructor(stream: ContentStream, options?: ResponseOptions) {
    super("", options);
    this.stream = stream;
  }
}

export interface FileResponseOptions extends ResponseOptions {
  /** The name to save it under, which also decides the content type. Any text is safe here. */
  filename?: string;
  /** Has the browser save the file rather than show it. */
  asAttachment?: boolean;
}

function contentDisposition(asAttachment: boolean, filename: string): string {
  const kind = asAttachment ? "attachment" : "inline";
  if (filename === "") return kind;
  const name = filename.replace(/[\p{Cc}/\\]/gu, "_");
  const ascii = name.replace(/[^ -~]|["%]/gu, "_");
  return `${kind}; filename="${ascii}"${ascii === name ? "" : `; filename*=utf-8''${encodeStrictly(name)}`}`;
}

/**
 * A file, from text, bytes, a `Blob` or a stream. For a file on disk, `serveFile` adds caching and ranges.
 *
 * @example
 * new FileResponse(post.content, { filename: `${post.title}.txt`, asAttachment: true });
 */
export class FileResponse extends HttpResponse {
  constructor(file: Content | Blob | ContentStream, options: FileResponseOptions = {}) {
    const isContent = typeof file === "string" || file instanceof Uint8Array;
    const { asAttachment = false, filename = file instanceof File ? file.name : "" } = options;
    super(isContent ? file : "", { ...options, contentType: options.contentType ?? contentTypeOf(filename) });
    if (file instanceof Blob) {
      this.stream = file.stream();
      this.headers.set("content-length", file.size);
    } else if (!isContent) this.stream = file;
    if (asAttachment || filename) this.headers.set("content-disposition", contentDisposition(asAttachment, filename));
  }
}

export function fromWebResponse(web: Response): HttpResponse {
  const response = new HttpResponse("", { status: web.status });
  response.stream = web.body ?? undefined;
  response.headers.delete("content-type");
  assignHeaders(response.headers, web.headers);
  // These describe the connection that fetch() used, and an encoding that it has already undone.
  if (web.type !== "default") {
    for (const name of ["connection", "keep-alive", "transfer-encoding", "content-encoding", "content-length"]) {
      response.headers.delete(name);
    }
  }
  return response;
}
