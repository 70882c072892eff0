// The syntax of docs/reference/arith.md. Every character belongs to some token, so lexing cannot fail.
grammar Arith;

text: sum EOF;
sum: product (PLUS product)*;
product: operand (TIMES operand)*;
operand: INTEGER | NAME | OPEN sum CLOSE;

PLUS: '+';
TIMES: '*';
OPEN: '(';
CLOSE: ')';
INTEGER: '-'? [0-9]+;
NAME: [A-Za-z_] [A-Za-z_0-9]*;
SPACE: [ \t\n\f]+ -> skip;
COMMENT: (';' | '#' | '--') ~'\n'* -> skip;
OTHER: .;
