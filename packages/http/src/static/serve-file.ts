import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { Http404, quoted } from "../errors.js";
import type { HttpRequest } from "../request/request.js";
import { assignHeaders } from "../response/headers.js";
import { HttpResponse } from "../response/response.js";
import { HttpResponseNotModified } from "../response/statuses.js";
import { FileResponse, type FileResponseOptions } from "../response/streaming.js";
import { isNotModified, requestedRange } from "./conditions.js";
import { locate, type LocatedFile, toPath } from "./locate.js";

export interface ServeFileOptions extends Omit<FileResponseOptions, "status"> {
  /** Default `private, no-cache`: the browser keeps a copy, and asks each time whether it is current. */
  cacheControl?: string;
}

// The file is opened on the first read, so a response that is never sent holds no descriptor.
async function* read(path: string, start: number, end: number): AsyncGenerator<Buffer> {
  if (end >= start) yield* createReadStream(path, { start, end });
}

export function fileResponse(
  request: HttpRequest,
  { path, stats }: LocatedFile,
  options: ServeFileOptions,
): HttpResponse {
  const { size } = stats;
  const version = {
    etag: `"${size.toString(36)}-${stats.mtimeMs.toString(36)}"`,
    lastModified: stats.mtime.toUTCString(),
  };
  const caching = {
    etag: version.etag,
    "last-modified": version.lastModified,
    "cache-control": options.cacheControl ?? "private, no-cache",
  };
  const isRead = request.method === "GET" || request.method === "HEAD";
  if (isRead && isNotModified(request.headers, version)) return new HttpResponseNotModified({ headers: caching });
  const range = isRead ? requestedRange(request.headers, version, size) : undefined;
  if (range === "unsatisfiable")
    return new HttpResponse("", { status: 416, headers: { "content-range": `bytes */${size}` } });

  const { start, end } = range ?? { start: 0, end: size - 1 };
  const response = new FileResponse(read(path, start, end), { ...options, status: range ? 206 : 200 });
  assignHeaders(response.headers, {
    ...caching,
    "accept-ranges": "bytes",
    "content-length": end - start + 1,
    "content-range": range && `bytes ${start}-${end}/${size}`,
  });
  return response;
}

/**
 * Sends a file from a folder, with caching headers and ranges. `name` may come from a user: it cannot leave the folder.
 *
 * @example
 * const report: View<{ name: string }> = (request, { name }) => serveFile(request, "reports", name, { asAttachment: true });
 */
export async function serveFile(
  request: HttpRequest,
  folder: string | URL,
  name: string,
  options: ServeFileOptions = {},
): Promise<HttpResponse> {
  const file = await locate(toPath(folder), name);
  if (!file) throw new Http404(`There is no file ${quoted(name)}.`);
  return fileResponse(request, file, { filename: basename(name), ...options });
}
