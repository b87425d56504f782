import { Readable } from "node:stream";
import type { BusboyInstance } from "@fastify/busboy";
import { BadRequest } from "../errors.js";
import type { Limits } from "../settings.js";
import { overLimit } from "./limits.js";
import { cleanFilename, type Uploads } from "./uploads.js";

type Entry = [name: string | undefined, value: string | File | undefined];

function malformed(cause: unknown): BadRequest {
  return new BadRequest("The multipart body is malformed: a boundary is missing or it ends too early.", {
    code: "malformed_multipart",
    cause,
  });
}

async function createParser(contentType: string, limits: Limits): Promise<BusboyInstance> {
  const { Busboy } = await import("@fastify/busboy");
  try {
    return new Busboy({
      headers: { "content-type": contentType },
      limits: {
        fieldSize: limits.bodySize,
        fields: limits.fields,
        files: limits.files,
        parts: limits.fields + limits.files,
      },
      isPartAFile: (_name, _type, filename) => filename !== undefined,
    });
  } catch (error) {
    throw malformed(error);
  }
}

/** Reads a `multipart/form-data` body, and stops at the first limit that it passes. */
export async function parseMultipart(
  chunks: AsyncIterable<Uint8Array>,
  contentType: string,
  limits: Limits,
  uploads: Uploads,
): Promise<[string, string | File][]> {
  const parser = await createParser(contentType, limits);
  const source = Readable.from(chunks, { objectMode: false });
  const entries: Promise<Entry>[] = [];
  const files: Readable[] = [];
  let fieldBytes = 0;
  let failed = false;

  async function receive(name: string, stream: Readable, given: string, type: string): Promise<Entry> {
    const parts = await uploads.receive(stream);
    const filename = cleanFilename(given);
    // A file input that was left empty still sends a part, with no file name.
    return [name, filename ? new File(parts, filename, { type }) : undefined];
  }

  try {
    await new Promise<void>((resolve, reject) => {
      parser.on("field", (name, value, _nameTruncated, truncated) => {
        fieldBytes += Buffer.byteLength(name + value);
        if (truncated || fieldBytes > limits.bodySize) reject(overLimit(limits, "bodySize"));
        else entries.push(Promise.resolve([name, value]));
      });
      parser.on("file", (name, stream, filename, _encoding, type) => {
        // A stream that we destroyed has its reason in the entry.
        stream.on("error", (error) => stream.destroyed || reject(malformed(error)));
        if (failed) return;
        const entry = receive(name, stream, filename, type);
        entry.catch(reject);
        files.push(stream);
        entries.push(entry);
      });
      parser.on("fieldsLimit", () => reject(overLimit(limits, "fields")));
      parser.on("partsLimit", () => reject(overLimit(limits, "fields")));
      parser.on("filesLimit", () => reject(overLimit(limits, "files")));
      parser.on("error", (error) => reject(malformed(error)));
      parser.on("finish", resolve);
      source.on("error", reject).pipe(parser);
    });
  } catch (error) {
    failed = true;
    for (const stream of [source, ...files]) stream.destroy();
    // Nothing may still be writing when the temporary folder is removed.
    await Promise.allSettled(entries);
    throw error;
  }
  return (await Promise.all(entries)).filter((entry): entry is [string, string | File] => !entry.includes(undefined));
}
