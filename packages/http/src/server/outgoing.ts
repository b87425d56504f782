import { Readable } from "node:stream";
import { type HttpRequest, stateOf } from "../request/request.js";
import { serializeCookie } from "../response/cookies.js";
import { ResponseHeaders } from "../response/headers.js";
import type { ContentStream, HttpResponse } from "../response/response.js";

function statusHasContent(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

export function sendsContent(request: HttpRequest, response: HttpResponse): boolean {
  return request.method !== "HEAD" && statusHasContent(response.status);
}

/** The headers as they are sent, names and values alternating. */
export function outgoingHeaders(request: HttpRequest, response: HttpResponse): string[] {
  const flat = ResponseHeaders.flatten(response.headers);
  if (!response.stream && statusHasContent(response.status)) {
    const length = String(Buffer.byteLength(response.content));
    const index = flat.indexOf("content-length");
    // A length that a view set may be stale, and a wrong one would corrupt the connection.
    if (index < 0 || index % 2 === 1) flat.push("content-length", length);
    else if (request.method !== "HEAD") flat[index + 1] = length;
  }
  for (const cookie of response.cookies) {
    const { name, value, salt } = cookie;
    const sent = salt === undefined ? value : stateOf(request).settings.cookieSigner(name, salt).sign(value);
    flat.push("set-cookie", serializeCookie(cookie, sent));
  }
  return flat;
}

export function* pairs(flat: readonly string[]): Generator<[string, string]> {
  for (let index = 0; index < flat.length; index += 2) yield [flat[index]!, flat[index + 1]!];
}

/** Lets go of a stream that will not be read, and of the file or connection behind it. */
export function discard(stream: ContentStream | undefined): void {
  if (stream instanceof Readable) stream.on("error", () => undefined).destroy();
  else if (stream instanceof ReadableStream) stream.cancel().catch(() => undefined);
}

/** A Node stream of bytes. Destroying it ends the source at once, even one that is waiting for its next chunk. */
export function toReadable(stream: ContentStream): Readable {
  if (stream instanceof Readable && !stream.readableObjectMode && !stream.readableEncoding) return stream;
  if (stream instanceof ReadableStream) return Readable.fromWeb(stream);
  return Readable.from(stream, { objectMode: false });
}
