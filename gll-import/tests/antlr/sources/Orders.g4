// Each rule has a form that needs help to get a type.
grammar Orders;

orders : (order | note | SEMI)* last=EOF ;
order  : 'rush'? BUY ID (COMMA ID)* ('at' price)? SEMI
       | BUY '[' (price (COMMA price)*)? ']' SEMI
       | ID
       | ;
note   : '#' (ID | NUMBER | 'rush') ('by' ID | '@' NUMBER)*? ~SEMI ;
price  : price op=('*' | '/') price # Scaled
       | price ('+' | '-') price
       | '(' price ')'
       | NUMBER ;

BUY    : 'buy' ;
COMMA  : ',' ;
SEMI   : ';' ;
ID     : [a-z]+ ;
NUMBER : [0-9]+ ;
WS     : ' ' -> skip ;
