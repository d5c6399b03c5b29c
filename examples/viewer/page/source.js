import { element } from "./dom.js";

const reach = 500; // lines on either side; a whole Parasolid file would stall the page
const bytesPerRow = 16;

// showSource shows the lines around a position, or for binary data the bytes.
export function showSource(view, bytes, { line, offset }, findings, namedEncoding) {
  const encoding = encodingOf(bytes, findings, namedEncoding);
  const isBinary = !encoding.startsWith("utf-16") && bytes.subarray(0, 4096).includes(0);
  const lines = isBinary ? [] : new TextDecoder(encoding).decode(bytes).split(/\r\n|\n|\r/);
  const count = isBinary ? Math.ceil(bytes.length / bytesPerRow) : lines.length;
  const marked = isBinary ? Math.floor(offset / bytesPerRow) : line - 1; // NaN without a position
  const rowText = (i) => (isBinary ? hexRow(bytes, i * bytesPerRow) : `${String(i + 1).padStart(6)}  ${lines[i].slice(0, 2000)}`);

  const first = Math.max(0, (marked || 0) - reach);
  const end = Math.min(count, first + 2 * reach);
  view.replaceChildren();
  for (let i = first; i < end; i++) view.append(i === marked ? element("mark", {}, rowText(i)) : rowText(i), "\n");
  if (end < count) view.append(`… and ${count - end} more`);
  view.querySelector("mark")?.scrollIntoView({ block: "center", inline: "start" });
}

// encodingOf follows the library: what the file says of itself, else the server's flag, else the guess, else UTF-8.
function encodingOf(bytes, findings, named) {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return "utf-16be";
  if (first === 0xff || second === 0) return "utf-16le";
  if (first === 0xef && second === 0xbb) return "utf-8";
  const declared = String.fromCharCode(...bytes.subarray(0, 100)).match(/^<\?xml[^>]*encoding=["'](utf-8|windows-125[0-8]|iso-8859-[1-9])["']/i);
  const guess = findings.find((finding) => finding.code === "text.encoding-guessed");
  return declared?.[1] ?? named ?? guess?.message.match(/Windows-125\d/)?.[0] ?? "utf-8";
}

function hexRow(bytes, start) {
  const hex = [...bytes.subarray(start, start + bytesPerRow)].map((byte) => byte.toString(16).padStart(2, "0"));
  return `${String(start).padStart(9)}  ${hex.join(" ")}`;
}
