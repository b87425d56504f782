import { crc32, deflateSync } from "node:zlib";

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const framed = Buffer.alloc(body.length + 8);
  framed.writeUInt32BE(data.length);
  body.copy(framed, 4);
  framed.writeUInt32BE(crc32(body), body.length + 4);
  return framed;
}

/** A black greyscale PNG. */
export function png(width: number, height: number) {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  header[8] = 8;
  const pixels = deflateSync(Buffer.alloc((width + 1) * height));
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("IDAT", pixels),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** The start of a JPEG whose 300 by 200 frame comes after this many 64 KB metadata segments. */
export function jpegHeader(segments: number) {
  const segment = Buffer.concat([Buffer.from("ffe1ffff", "hex"), Buffer.alloc(0xfffd)]);
  return Buffer.concat([
    Buffer.from("ffd8", "hex"),
    ...Array(segments).fill(segment),
    Buffer.from("ffc0000b0800c8012c01011100", "hex"),
  ]);
}
