parser grammar Types;

type : name=ID     # Named
     | type '?'    # Maybe // `Int?` may be absent.
     ;

// ScriptParser has its own.
script : type ;
