/** Reads a text file as editors save it: UTF-8 or marked UTF-16, with any line ends made `\n`. */
export function decodeText(source: Uint8Array | string): string {
  const text = typeof source === "string"
    ? source.replace(/^\uFEFF/, "")
    : new TextDecoder(encodingOf(source)).decode(source);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return "utf-8";
}
