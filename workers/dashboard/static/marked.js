// A text with its mentions marked.

/** The text's pieces, with `mark(words, concept)` for each span. Where spans overlap, the earlier concept has the words. */
export function marked(text, concepts, mark) {
  const points = Array.from(text); // offsets count code points, and a string counts UTF-16 units
  const taken = new Uint8Array(points.length);
  const spans = [];
  for (const concept of concepts) {
    for (const [start, end] of concept.spans) {
      if (end > points.length || taken.subarray(start, end).includes(1)) continue;
      taken.fill(1, start, end);
      spans.push({ start, end, concept });
    }
  }
  const piece = (start, end) => points.slice(start, end).join("");
  const pieces = [];
  let at = 0;
  for (const { start, end, concept } of spans.sort((one, other) => one.start - other.start)) {
    pieces.push(piece(at, start), mark(piece(start, end), concept));
    at = end;
  }
  return [...pieces, piece(at)];
}
