// One token decides every choice, so the generated parser never runs ANTLR's adaptive prediction.
parser grammar PreSchemeParser;

options { tokenVocab = PreSchemeLexer; }

text: (datum | comment)* EOF;
datum: WORD | CHARACTER | STRING | OPEN (datum | comment)* CLOSE | QUOTE comment* datum;
comment: DATUM_COMMENT comment* datum;
