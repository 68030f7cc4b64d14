import { createDecoder, UTF_8, windows1252Character } from "./decoders.js";
import { sniff, type TextFormat } from "./sniff.js";
import { decodeUtf8 } from "./utf8.js";

/** Decodes UTF-8 in which a byte here and there was written by an editor set to Windows-1252. */
export function decodeLeniently(bytes: Buffer): string {
  return decodeUtf8(bytes, windows1252Character);
}

/** The text of a whole file, however it was saved, without its byte-order mark. */
export function decodeText(bytes: Buffer, format: TextFormat = sniff(bytes)): string {
  const body = bytes.subarray(format.markLength);
  return format.encoding === UTF_8 ? decodeLeniently(body) : createDecoder(format.encoding)(body);
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
