import { Decimal, Temporal } from "@quintette/fields";

type Decoder = (value: never) => unknown;

const DECODERS: Record<string, Decoder> = {
  $date: (text: string) => Temporal.PlainDate.from(text),
  $time: (text: string) => Temporal.PlainTime.from(text),
  $datetime: (text: string) => new Date(text),
  $duration: (milliseconds: number) => Temporal.Duration.from({ milliseconds }).round({ largestUnit: "days" }),
  $decimal: (text: string) => new Decimal(text),
  $bigint: (text: string) => BigInt(text),
  $uuid: (text: string) => text,
  $bytes: (text: string) => new Uint8Array(Buffer.from(text, "base64")),
};

/** Turns the tagged values of a case file, at any depth, into ours. `extra` adds a suite's own tags. */
export function decodeTagged(value: unknown, extra: Record<string, Decoder> = {}): unknown {
  if (Array.isArray(value)) return value.map((item) => decodeTagged(item, extra));
  if (value === null || typeof value !== "object") return value;
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, decodeTagged(item, extra)]));
  const entries = Object.entries(value);
  const [tag, content] = entries[0] ?? [];
  const decode = entries.length === 1 && tag?.startsWith("$") ? (extra[tag] ?? DECODERS[tag]) : undefined;
  if (decode) return decode(content as never);
  return Object.fromEntries(entries.map(([key, item]) => [key, decodeTagged(item, extra)]));
}
