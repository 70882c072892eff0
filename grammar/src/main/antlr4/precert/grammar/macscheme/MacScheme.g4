// The data of docs/reference/macscheme.md. Every character belongs to some token, so lexing cannot fail.
grammar MacScheme;

text: datum* EOF;
datum: WORD | STRING | QUOTE datum | OPEN (datum+ (DOT datum)?)? CLOSE;

OPEN: '(';
CLOSE: ')';
QUOTE: '\'';
DOT: '.';
SPACE: [ \t\n\f]+ -> skip;
LINE_COMMENT: ';' ~'\n'* -> skip;
BLOCK_COMMENT: '#|' .*? '|#' -> skip;
UNCLOSED_COMMENT: '#|';
STRING: '"' (~["\\] | '\\' .)* '"';
WORD: ~[\u0000-\u0020\u007F-\u009F\uFFFD()";'[\]{}|\\`,]+;
OTHER: .;
