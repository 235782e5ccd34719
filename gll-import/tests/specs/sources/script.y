/* A small language with most of what precedence is used for. */
%{
#include <stdio.h> /* %} is no end here */
%}
%union { int number; struct { char *text; } word; }
%define parse.error verbose
%token <number> NUMBER "number"
%token NAME IF THEN ELSE LIKE ESCAPE ANY NOT
%token ARROW "->"
%type <std::vector<int>> list
%start script

%right '='
%right NOT
%nonassoc '<' LIKE
%nonassoc ESCAPE
%left '+' '-'
%left '*'
%precedence NEGATE
%left "->"
%%

// Statements
// ----------

statement
    : IF expr THEN statement
    | IF expr THEN statement ELSE statement
    | expr ';'   { printf("}\n", '}'); /* } */ }
    | error ';'
    ;

/*
 * The whole input.
 */
script: /* nothing */ { }
      | script statement

expr: NUMBER | NAME
    | '(' { enter(); } expr ')'
    /* Arithmetic */
    | expr[left] '+' expr[right]
    | expr '-' expr
    | expr '*' expr
    | '-' expr %prec NEGATE   // tighter than a product
    | expr "->" NAME
    | expr '<' expr
    | expr '=' expr
    | NOT expr
    | expr LIKE expr
    | expr LIKE expr ESCAPE expr %prec LIKE
    | expr sign ANY '[' list ']' %prec '+'
    ;
sign: '<' | '*' ;
list: %empty | list NUMBER ;
%%
int main(void) { return yyparse(); }
