import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { RelaxNGValidator } from "libxml2-wasm";
import { FieldDefinitionError } from "../errors/errors.js";
import { builtIn, type BuiltInValidator, failure, type MessageOptions } from "./validator.js";

function syntaxError(text: string): string | undefined {
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof import("saxes");
  const parser = new SaxesParser();
  // Declared entities are made known but never expanded or fetched.
  parser.on("doctype", (doctype) => {
    for (const [, name = ""] of doctype.matchAll(/<!ENTITY\s+([^\s%<]+)/g)) parser.ENTITIES[name] = "";
  });
  try {
    parser.write(text).close();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The text must be a well-formed XML document. */
export function xml(options?: MessageOptions): BuiltInValidator<string> {
  return builtIn("xml", [options], (value: string) => {
    const reason = syntaxError(value);
    if (reason !== undefined)
      throw failure(options, "invalid", "This is not well-formed XML: %(reason)s", { reason, value });
  });
}

type Library = typeof import("libxml2-wasm");

async function compile(grammar: string | URL): Promise<[Library, RelaxNGValidator]> {
  const library = await import("libxml2-wasm").catch((cause: unknown) => {
    throw new FieldDefinitionError(
      "RELAX NG validation needs the package libxml2-wasm. Run: npm install libxml2-wasm",
      { cause },
    );
  });
  try {
    const source = typeof grammar === "string" ? grammar : await readFile(grammar, "utf8");
    return [library, library.RelaxNGValidator.fromDoc(library.XmlDocument.fromString(source))];
  } catch (cause) {
    const reason = (cause as Error).message.trim();
    throw new FieldDefinitionError(
      `The RELAX NG grammar cannot be read (${reason}). Give its XML text, or the URL of its file.`,
      { cause },
    );
  }
}

/** The document must follow a RELAX NG grammar, given as XML text or a `file:` URL. Needs the package `libxml2-wasm`. */
export function relaxNg(grammar: string | URL, options?: MessageOptions): BuiltInValidator<string, Promise<void>> {
  let compiled: ReturnType<typeof compile> | undefined;
  return builtIn("relaxNg", [grammar, options], async (value: string) => {
    const [{ ParseOption, XmlDocument, XmlError }, validator] = await (compiled ??= compile(grammar));
    let document;
    try {
      document = XmlDocument.fromString(value, { option: ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_NONET });
      validator.validate(document);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      throw failure(options, "invalid_document", "This document does not follow its schema: %(reason)s", {
        reason: error.message.trim(),
        value,
      });
    } finally {
      document?.dispose();
    }
  });
}
