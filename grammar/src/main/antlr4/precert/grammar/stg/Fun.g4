// The syntax of docs/reference/stg.md. One token decides every choice.
grammar Fun;

program: expression EOF;
expression: open | atom+ open?;
open: LAMBDA VARIABLE+ ('.' | '->') expression | 'letrec' (bindings | '{' bindings '}') 'in' expression;
atom
  : VARIABLE
  | CONSTRUCTOR
  | '(' expression ')'
  | 'case' expression 'of' '{' alternative (';' alternative?)* '}'
  ;
bindings: binding (';' binding?)*;
binding: VARIABLE VARIABLE* '=' expression;
alternative: CONSTRUCTOR VARIABLE* '->' expression;

IN: 'in';
CLOSE_BRACE: '}';
LAMBDA: '\\' | '\u03BB';
VARIABLE: [a-z_] LETTER*;
CONSTRUCTOR: [A-Z] LETTER*;
NUMBER: [0-9] LETTER*;
SPACE: ([ \t\f\n]+ | '--' ~'\n'*) -> skip;
STRAY: .;

fragment LETTER: [a-zA-Z0-9_'];
