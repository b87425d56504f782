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

/** 30 by 20 pixels each, written by Pillow. */
export const ENCODED = {
  "lossy.webp":
    "UklGRkgAAABXRUJQVlA4IDwAAAAQAwCdASoeABQAPm00lkekIyIhKAgAgA2JZQB2AACKtrAA/vQYt//wG6+LaZf//eM//uM//uM/+RAAAAA=",
  "lossless.webp": "UklGRhwAAABXRUJQVlA4TA8AAAAvHcAEAAcQRY7+ByKi/wEA",
  "alpha.webp":
    "UklGRmwAAABXRUJQVlA4WAoAAAAQAAAAHQAAEwAAQUxQSAoAAAABB1DAiAhERP8DVlA4IDwAAAAQAwCdASoeABQAPm00lkekIyIhKAgAgA2JZQB2AACKtrAA/vQYt//wG6+LaZf//eM//uM//uM/+RAAAAA=",
  "photo.avif":
    "AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUIAAADrbWV0YQAAAAAAAAAhaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAAAAAAAOcGl0bQAAAAAAAQAAAB5pbG9jAAAAAEQAAAEAAQAAAAEAAAETAAAAKgAAAChpaW5mAAAAAAABAAAAGmluZmUCAAAAAAEAAGF2MDFDb2xvcgAAAABqaXBycAAAAEtpcGNvAAAAFGlzcGUAAAAAAAAAHgAAABQAAAAQcGl4aQAAAAADCAgIAAAADGF2MUOBAAwAAAAAE2NvbHJuY2x4AAEADQAGgAAAABdpcG1hAAAAAAAAAAEAAQQBAoMEAAAAMm1kYXQSAAoJGBE7NogIaDQgMhsUx4eGZQIIIJ5QAAAARdWbC68dw9sYuaTqOTQ=",
};
