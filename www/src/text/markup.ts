// The marks that a lesson's words may carry:
//   $a \circ b$           a formula, and $$…$$ for one on a line of its own
//   \part{c}{c_r}         in a formula: a symbol for the part of the figure named "c"
//   {{c|the profile}}     words for that part
//   [[block|blocks]]      a term of the glossary, or [[block]] where the words are the term
//   [words](#/address)    a link
//   *words*               emphasis
// A blank line starts a new paragraph.

export type Piece =
  | { kind: "words" | "emphasis"; text: string }
  | { kind: "formula"; text: string; block: boolean; end: string }
  | { kind: "part" | "term" | "link"; text: string; target: string };

/** Tags a template whose backslashes belong to its formulas. */
export const prose = String.raw;

const MARK = new RegExp(
  [
    /\$\$(?<block>.+?)\$\$/,
    /\$(?<inline>.+?)\$(?<end>[.,:;?)]*)/,
    /\{\{(?<part>[\w-]+)\|(?<pointer>.+?)\}\}(?!\}|\$)/,
    /\[\[(?<term>[^|\]]+)(?:\|(?<inflected>.+?))?\]\]/,
    /\[(?<label>[^\]]+)\]\((?<address>[^)]+)\)/,
    /\*(?<emphasis>.+?)\*/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

function pieceOf(found: Partial<Record<string, string>>): Piece {
  const { block, inline, end = "", part, pointer = "", term, address, label = "" } = found;
  const formula = block ?? inline;
  if (formula) return { kind: "formula", text: formula, block: block !== undefined, end };
  if (part) return { kind: "part", text: pointer, target: part };
  if (term) return { kind: "term", text: found.inflected ?? term, target: term };
  if (address) return { kind: "link", text: label, target: address };
  return { kind: "emphasis", text: found.emphasis ?? "" };
}

export function piecesOf(line: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 0: marked, index, groups = {} } of line.matchAll(MARK)) {
    pieces.push({ kind: "words", text: line.slice(from, index) }, pieceOf(groups));
    from = index + marked.length;
  }
  pieces.push({ kind: "words", text: line.slice(from) });
  return pieces.filter(({ text }) => text !== "");
}

/** Each paragraph as one line. */
export const paragraphsOf = (text: string): string[] =>
  text.split(/\n\s*\n/).map((paragraph) => paragraph.replace(/\s*\n\s*/g, " ").trim());
