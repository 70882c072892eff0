// Colours for source text. It is only for the eye, so one rough scanner serves every language.

const KEYWORDS = new Set(`and begin case cond define define-integrable define-interface define-record-type
  define-structure define-structures define-syntax do else goto if in lambda let let* let-syntax letrec of or quote
  receive set! syntax-rules unless when`.split(/\s+/));
const SCHEME_TOKEN = /(;.*|#\|[^]*?(?:\|#|$))|("(?:\\[^]|[^"\\])*"?|#\\.[^\s()]*)|([()[\]])|([^\s()[\]";]+)|\s+/g;
const INFIX_TOKEN = /(--.*)|(")|([()[\]{};.\\=])|([\w']+)|[^]/g;
const NUMBER = /^(?:#[xobd][-+]?[\da-f]+|[-+]?\d+|#[tf]\w*)$/i;

function tokenKind([, comment, string, bracket, word]) {
  if (comment) return 'comment';
  if (string) return 'string';
  if (bracket) return 'bracket';
  if (word && NUMBER.test(word)) return 'number';
  return KEYWORDS.has(word?.toLowerCase()) ? 'keyword' : '';
}

/** Each line of a text, as pairs of a class and a piece of the line. */
function colouredLines(text, isScheme) {
  const lines = [[]];
  for (const token of text.replace(/\n$/, '').matchAll(isScheme ? SCHEME_TOKEN : INFIX_TOKEN)) {
    const kind = tokenKind(token);
    token[0].split('\n').forEach((piece, n) => {
      if (n > 0) lines.push([]);
      const last = lines.at(-1).at(-1);
      if (last?.[0] === kind) last[1] += piece;
      else if (piece) lines.at(-1).push([kind, piece]);
    });
  }
  return lines;
}
