/*
 * A small scripting language.
 *
 * It has a little of everything that an import must keep.
 */
parser grammar ScriptParser;

options { tokenVocab = ScriptLexer; }

import Types;

// Statements
// ----------

/** A whole file. */
script : statement* EOF ;

statement
    : LET name=ID (':' type)? '=' value=expr ';'                      # Let
    // An `else` belongs to the nearest `if`.
    | IF '(' test=expr ')' then=statement (ELSE otherwise=statement)? # If
    | '{' body+=statement* '}'                                        # Block
    | PRAGMA ~';'* ';'                                                # Pragma  // Read by other tools.
    | expr ';' {count++;}                                             # Evaluate
    ;

// Expressions

expr
    : callee=expr '(' (arguments+=expr (',' arguments+=expr)*)? ')' # Call
    | <assoc=right> expr '^' expr                                   # Power
    | '-' expr                                                      # Negate
    | left=expr op=('*' | '/') right=expr                           # Binary
    | left=expr op=('+' | '-') right=expr                           # Binary
    | '(' expr ')'                                                  # Group
    | value=(ID | NUMBER | STRING)                                  # Atom
 // | 'null'
    ;

// The end.
