// The tokens of docs/format/expansion.md. Every character belongs to some token, so lexing cannot fail:
// the reader judges each token's spelling, and can say what is wrong with it.
lexer grammar PreSchemeLexer;

SPACE: [ \t\n\f]+ -> skip;
LINE_COMMENT: ';' ~'\n'* -> skip;
COMMENT_START: '#|' -> channel(HIDDEN), pushMode(COMMENT);
DATUM_COMMENT: '#;';
// Brackets, vectors and backquotes are errors, but are read as what they are in other Schemes.
OPEN: '(' | '[' | '#(';
CLOSE: ')' | ']';
QUOTE: '\'' | '`';
STRING: '"' STRING_PART* '"';
UNCLOSED_STRING: '"' STRING_PART* '\\'?;
CHARACTER: '#\\' (. CONSTITUENT*)?;
WORD: ~[ \t\n\f()[\]";'`#] CONSTITUENT* | '#' (~[ \t\n\f()[\]";'|\\] CONSTITUENT*)?;

fragment STRING_PART: ~["\\] | '\\' .;
fragment CONSTITUENT: ~[ \t\n\f()[\]";'];

mode COMMENT;

NESTED_START: '#|' -> skip, pushMode(COMMENT);
COMMENT_END: '|#' -> skip, popMode;
COMMENT_TEXT: (~[#|]+ | .) -> skip;
