lexer grammar ScriptLexer;

options { caseInsensitive = true; }

channels { NOTES }

LET : 'let' ;
IF : 'if' ;
ELSE : 'else' ;
PRAGMA options { caseInsensitive = false; } : '#pragma' ;

OPEN : '(' ; CLOSE : ')' ; BEGIN : '{' ; END : '}' ;
PLUS : '+' ; MINUS : '-' ; STAR : '*' ; SLASH : '/' ; HAT : '^' ;
EQUALS : '=' ; COLON : ':' ; COMMA : ',' ; SEMI : ';' ; MAYBE : '?' ;

ID : [a-z_] [a-z_0-9]* ;
NUMBER : DIGIT+ ('.' DIGIT+)? ; // No exponent.
STRING : '"' (~["\\] | '\\' .)* '"' ;
RAW : '`' .*? '`' -> type(STRING) ;
fragment DIGIT : '0'..'9' ;

NOTE : '//' ~[\n]* ('\n' | EOF) -> channel(NOTES) ;
BLANK : [ \t\r\n]+ -> skip ;
