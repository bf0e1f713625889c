// One grammar for all dialects: it accepts their union, and the binder gives it a dialect's meaning.
grammar Sql;

options { caseInsensitive = true; }

tokens { TIGHT_PIPES }

@lexer::members {
  Lexis lexis = Lexis.STANDARD;

  /** Whether the token so far touches a name before it, as the point in MySQL's t.1st does. */
  private boolean qualifies() {
    int before = _input.LA(_tokenStartCharIndex - _input.index() - 1);
    return lexis.mysqlWords() && (Character.isLetterOrDigit(before) || before == '_' || before == '`');
  }

  /** Whether what follows the opening of a comment tells MySQL or MariaDB to run it. */
  private boolean isExecuted() {
    return _input.LA(1) == '!' || _input.LA(1) == 'M' && _input.LA(2) == '!' && _input.LA(3) != '9';
  }

  /** In the standard, comments nest: reads on until each one that the token opened is closed. */
  private void closeComments() {
    if (!lexis.equals(Lexis.STANDARD)) {
      return;
    }
    String text = getText();
    int open = text.substring(2, text.length() - 2).split("/\\*", -1).length - 1;
    while (open > 0 && _input.LA(1) != EOF) {
      int step = _input.LA(1) == '/' && _input.LA(2) == '*' ? 1 : _input.LA(1) == '*' && _input.LA(2) == '/' ? -1 : 0;
      for (int i = 0; i <= Math.abs(step); i++) {
        getInterpreter().consume(_input);
      }
      open += step;
    }
    if (open > 0) {
      setType(STRAY);
    }
  }
}

singleStatement : statement ';'* EOF ;
singleExpression : expression ';'* EOF ;

// Statements

statement
  : query                                                                         # ask
  | (INSERT (OR REPLACE)? | REPLACE) INTO? qualifiedName nameList? (OVERRIDING WORD WORD)?
    (query | DEFAULT VALUES)                                                      # insert
  | UPDATE qualifiedName alias? SET assignment (',' assignment)* where?           # update
  | DELETE FROM qualifiedName alias? where?                                       # delete
  ;

assignment : qualifiedName '=' expression ;

// Definitions are read by bind.definition, which comes here for their types, expressions and queries.

typeName
  : (qualifiedName | SET | INTERVAL) (PRECISION | VARYING)? ('(' typeArgument (',' typeArgument)* ')')?
    ((WITH | WITHOUT) TIME ZONE)? (SIGNED | UNSIGNED)? ZEROFILL? BRACKETED*
  ;

typeArgument : NUMBER | STRING | name ;

// Queries

query : with? queryTerm (setOperator queryTerm)* orderBy? limit* ;
with : WITH RECURSIVE? commonTable (',' commonTable)* ;
commonTable : name nameList? AS (NOT? MATERIALIZED)? '(' query ')' ;
setOperator : operator=(UNION | INTERSECT | EXCEPT) quantifier? ;
quantifier : ALL | DISTINCT ;

queryTerm
  : select
  | VALUES expression (',' expression)*
  | TABLE qualifiedName
  | '(' query ')'
  ;

select
  : SELECT (quantifier | DISTINCT DISTINCT+ | distinctOn)? (selectItem (',' selectItem)*)?
    (FROM joinedTable (',' joinedTable)*)? where? groupBy? (HAVING having=expression)?
    (WINDOW namedWindow (',' namedWindow)*)?
  ;

distinctOn : DISTINCT ON '(' expression (',' expression)* ')' ;
selectItem : (name '.')* star='*' | expression alias? ;
alias : AS (anyName | STRING) | bareName | STRING ;
where : WHERE expression ;
groupBy : GROUP BY quantifier? groupingElement (',' groupingElement)* (WITH ROLLUP)? ;

groupingElement
  : '(' ')'
  | (ROLLUP | CUBE) '(' expression (',' expression)* ')'
  | GROUPING SETS '(' groupingElement (',' groupingElement)* ')'
  | expression (ASC | DESC)?
  ;

orderBy : ORDER BY sortItem (',' sortItem)* ;
sortItem : expression (ASC | DESC)? (NULLS (FIRST | LAST))? ;

limit
  : LIMIT (ALL | (skip=value ',')? count=value)
  | OFFSET skip=value (ROW | ROWS)?
  | FETCH (FIRST | NEXT) count=value? (ROW | ROWS) (ONLY | WITH TIES)
  ;

joinedTable : tablePrimary join* ;

// A condition that the join itself does not take closes an earlier one: a JOIN b JOIN c ON x ON y.
join : (CROSS | NATURAL? joinKind?) JOIN tablePrimary joinCondition* ;

joinKind : INNER | (LEFT | RIGHT | FULL) OUTER? ;
joinCondition : ON expression | USING nameList ;

tablePrimary
  : qualifiedName tableAlias? (NOT INDEXED)?                  # namedTable
  | LATERAL? '(' query ')' tableAlias?                        # subqueryTable
  | '(' joinedTable (',' joinedTable)* ')' tableAlias?        # nestedTable
  ;

tableAlias : (AS name | bareName) nameList? ;

// Expressions, tightest first

expression
  : value predicate?                                                              # predicated
  | expression comparator (ALL | ANY | SOME) '(' (query | array) ')'              # quantified
  | expression comparator expression                                              # comparing
  | expression IS NOT? (NULL | TRUE | FALSE | UNKNOWN | DISTINCT? FROM? value)    # testing
  | expression (ISNULL | NOTNULL)                                                 # nullTest
  | NOT expression                                                                # negation
  | expression AND expression                                                     # conjunction
  | expression XOR expression                                                     # exclusion
  | expression OR expression                                                      # disjunction
  ;

array : ARRAY_OPEN expression (',' expression)* ']' | '(' array ')' | array '::' typeName ;
comparator : '=' | '==' | '<>' | '!=' | '<' | '<=' | '>' | '>=' | '<=>' ;

predicate
  : NOT? BETWEEN (SYMMETRIC | ASYMMETRIC)? value AND value                        # between
  | NOT? IN ('(' query ')' | qualifiedName)                                       # inQuery
  | NOT? IN '(' (expression (',' expression)*)? ')'                               # inList
  | (NOT? (LIKE | ILIKE) | operator=('~~' | '~~*' | '!~~' | '!~~*')) value (ESCAPE value)? # like
  | NOT? REGEXP value                                                             # regular
  ;

value
  : primary                                                   # atom
  | value '::' typeName                                       # postfixCast
  | value COLLATE qualifiedName                               # collated
  | operator=('+' | '-' | '!') value                          # unary
  | value operator=(TIGHT_PIPES | '^') value                  # binary
  | value operator=('*' | '/' | '%' | DIV | MOD) value        # binary
  | value operator=('+' | '-') value                          # binary
  | value operator=(PIPES | '&' | '|' | '<<' | '>>') value    # binary
  ;

primary
  : (NUMBER | STRING | BYTES | NULL | TRUE | FALSE | DEFAULT)                     # literal
  | (DATE | TIMESTAMP) STRING                                                     # typedLiteral
  | INTERVAL (value unit | STRING)                                                # interval
  | CASE subject=expression? (WHEN when+=expression THEN then+=expression)+
    (ELSE otherwise=expression)? END                                              # conditional
  | (CAST '(' expression AS | CONVERT '(' expression ',') typeName name? ')'      # cast
  | EXISTS '(' query ')'                                                          # exists
  | '(' query ')'                                                                 # subquery
  | ROW? '(' expression (',' expression)* ')'                                     # parenthesised
  | EXTRACT '(' name FROM expression ')'                                          # extract
  | POSITION '(' value IN value ')'                                               # position
  | SUBSTRING '(' value (FROM from=value (FOR count=value)? | FOR count=value) ')' # substring
  | TRIM '(' (BOTH | LEADING | TRAILING)? characters=value? FROM text=value ')'   # trim
  | functionName '(' (star='*' | quantifier? expression (',' expression)* orderBy? separator?)? ')'
    (FILTER '(' where ')')? over?                                                 # call
  | qualifiedName                                                                 # column
  | ('?' NUMBER? | (':' | '@') anyName)                                           # parameter
  ;

unit : YEAR | QUARTER | MONTH | WEEK | DAY | HOUR | MINUTE | SECOND ;
separator : SEPARATOR text=(STRING | DOUBLE_QUOTED) ;
over : OVER (name | windowSpecification) ;
namedWindow : name AS windowSpecification ;

windowSpecification
  : '(' name?? (PARTITION BY expression (',' expression)*)? orderBy? frame? ')'
  ;

frame : (ROWS | RANGE | GROUPS) (frameBound | BETWEEN frameBound AND frameBound) ;
frameBound : CURRENT ROW | (UNBOUNDED | value) (PRECEDING | FOLLOWING) ;

// Names

nameList : '(' name (',' name)* ')' ;
qualifiedName : name ('.' anyName)* ;
functionName : name | LEFT | RIGHT ;
anyName : name | reserved ;

// Words that may follow an expression or a table name a thing only where no alias could stand.
name : bareName | DIV | MOD | XOR | ESCAPE | FILTER | OVER | END | COLLATE | SEPARATOR | FOR | REGEXP
  | ISNULL | NOTNULL ;

bareName : WORD | DOUBLE_QUOTED | BACKQUOTED | BRACKETED | unreserved ;

unreserved
  : ACTION | ADD | ALTER | ANY | ASYMMETRIC | AUTOINCREMENT | AUTO_INCREMENT | BOTH | CASCADE |
    CHARACTER | COLUMN | COMMENT | CONFLICT | CONVERT | CUBE | CURRENT | DATE | DAY | DEFERRABLE |
    DELETE | DOMAIN | DROP | ENFORCED | ENUM | EXCLUDE | EXTRACT | FIRST | FOLLOWING | FULLTEXT |
    GENERATED | GROUPING | GROUPS | HOUR | IDENTITY | IF | INCLUDE | INDEX | INITIALLY | INSERT |
    KEY | LAST | LEADING | MATCH | MATERIALIZED | MINUTE | MODIFY | MONTH | NEXT | NO | NULLS |
    ONLY | OVERRIDING | PARTITION | POSITION | PRECEDING | PRECISION | QUARTER | RANGE | RECURSIVE
    | REPLACE | RESTRICT | ROLLUP | ROW | ROWS | SECOND | SETS | SIGNED | SOME | SPATIAL |
    SUBSTRING | SYMMETRIC | TEMP | TEMPORARY | TIES | TIME | TIMESTAMP | TRAILING | TRIM | TYPE |
    UNBOUNDED | UNKNOWN | UNLOGGED | UNSIGNED | UPDATE | VALID | VARYING | VIEW | WEEK | WITHOUT |
    YEAR | ZEROFILL | ZONE | INDEXED
  ;

reserved
  : ALL | AND | AS | ASC | BETWEEN | BY | CASE | CAST | CHECK | CONSTRAINT | CREATE | CROSS |
    DEFAULT | DESC | DISTINCT | ELSE | EXCEPT | EXISTS | FALSE | FETCH | FOREIGN | FROM | FULL |
    GROUP | HAVING | IN | INNER | INTERSECT | INTERVAL | INTO | IS | JOIN | LATERAL | LEFT | LIKE |
    ILIKE | LIMIT | NATURAL | NOT | NULL | OFFSET | ON | OR | ORDER | OUTER | PRIMARY | REFERENCES |
    RIGHT | SELECT | SET | TABLE | THEN | TRUE | UNION | UNIQUE | USING | VALUES | WHEN | WHERE |
    WINDOW | WITH
  ;

// Tokens

AND : 'AND' | '&&' ;
REGEXP : 'REGEXP' | 'RLIKE' ;
FULL : 'FULL' { setType(lexis.mysqlWords() ? WORD : FULL); } ;
INDEXED : 'INDEXED' ;
ISNULL : 'ISNULL' ;
NOTNULL : 'NOTNULL' ;
ACTION : 'ACTION'; ADD : 'ADD'; ALL : 'ALL'; ALTER : 'ALTER'; ANY : 'ANY'; AS : 'AS'; ASC : 'ASC';
ASYMMETRIC : 'ASYMMETRIC'; AUTOINCREMENT : 'AUTOINCREMENT'; AUTO_INCREMENT : 'AUTO_INCREMENT';
BETWEEN : 'BETWEEN'; BOTH : 'BOTH'; BY : 'BY'; CASCADE : 'CASCADE'; CASE : 'CASE'; CAST : 'CAST';
CHARACTER : 'CHARACTER'; CHECK : 'CHECK'; COLLATE : 'COLLATE'; COLUMN : 'COLUMN';
COMMENT : 'COMMENT'; CONFLICT : 'CONFLICT'; CONSTRAINT : 'CONSTRAINT'; CONVERT : 'CONVERT';
CREATE : 'CREATE'; CROSS : 'CROSS'; CUBE : 'CUBE'; CURRENT : 'CURRENT'; DATE : 'DATE'; DAY : 'DAY';
DEFAULT : 'DEFAULT'; DEFERRABLE : 'DEFERRABLE'; DELETE : 'DELETE'; DESC : 'DESC';
DISTINCT : 'DISTINCT'; DIV : 'DIV'; DOMAIN : 'DOMAIN'; DROP : 'DROP'; ELSE : 'ELSE'; END : 'END';
ENFORCED : 'ENFORCED'; ENUM : 'ENUM'; ESCAPE : 'ESCAPE'; EXCEPT : 'EXCEPT'; EXCLUDE : 'EXCLUDE';
EXISTS : 'EXISTS'; EXTRACT : 'EXTRACT'; FALSE : 'FALSE'; FETCH : 'FETCH'; FILTER : 'FILTER';
FIRST : 'FIRST'; FOLLOWING : 'FOLLOWING'; FOR : 'FOR'; FOREIGN : 'FOREIGN'; FROM : 'FROM';
FULLTEXT : 'FULLTEXT'; GENERATED : 'GENERATED'; GROUP : 'GROUP';
GROUPING : 'GROUPING'; GROUPS : 'GROUPS'; HAVING : 'HAVING'; HOUR : 'HOUR'; IDENTITY : 'IDENTITY';
IF : 'IF'; ILIKE : 'ILIKE'; IN : 'IN'; INCLUDE : 'INCLUDE'; INDEX : 'INDEX';
INITIALLY : 'INITIALLY'; INNER : 'INNER'; INSERT : 'INSERT'; INTERSECT : 'INTERSECT';
INTERVAL : 'INTERVAL'; INTO : 'INTO'; IS : 'IS'; JOIN : 'JOIN'; KEY : 'KEY'; LAST : 'LAST';
LATERAL : 'LATERAL'; LEADING : 'LEADING'; LEFT : 'LEFT'; LIKE : 'LIKE'; LIMIT : 'LIMIT';
MATCH : 'MATCH'; MATERIALIZED : 'MATERIALIZED'; MINUTE : 'MINUTE'; MOD : 'MOD'; MODIFY : 'MODIFY';
MONTH : 'MONTH'; NATURAL : 'NATURAL'; NEXT : 'NEXT'; NO : 'NO'; NOT : 'NOT'; NULL : 'NULL';
NULLS : 'NULLS'; OFFSET : 'OFFSET'; ON : 'ON'; ONLY : 'ONLY'; OR : 'OR'; ORDER : 'ORDER';
OUTER : 'OUTER'; OVER : 'OVER'; OVERRIDING : 'OVERRIDING'; PARTITION : 'PARTITION';
POSITION : 'POSITION'; PRECEDING : 'PRECEDING'; PRECISION : 'PRECISION'; PRIMARY : 'PRIMARY';
QUARTER : 'QUARTER'; RANGE : 'RANGE'; RECURSIVE : 'RECURSIVE'; REFERENCES : 'REFERENCES';
REPLACE : 'REPLACE'; RESTRICT : 'RESTRICT'; RIGHT : 'RIGHT'; ROLLUP : 'ROLLUP'; ROW : 'ROW';
ROWS : 'ROWS'; SECOND : 'SECOND'; SELECT : 'SELECT'; SEPARATOR : 'SEPARATOR'; SET : 'SET';
SETS : 'SETS'; SIGNED : 'SIGNED'; SOME : 'SOME'; SPATIAL : 'SPATIAL'; SUBSTRING : 'SUBSTRING';
SYMMETRIC : 'SYMMETRIC'; TABLE : 'TABLE'; TEMP : 'TEMP'; TEMPORARY : 'TEMPORARY'; THEN : 'THEN';
TIES : 'TIES'; TIME : 'TIME'; TIMESTAMP : 'TIMESTAMP'; TRAILING : 'TRAILING'; TRIM : 'TRIM';
TRUE : 'TRUE'; TYPE : 'TYPE'; UNBOUNDED : 'UNBOUNDED'; UNION : 'UNION'; UNIQUE : 'UNIQUE';
UNKNOWN : 'UNKNOWN'; UNLOGGED : 'UNLOGGED'; UNSIGNED : 'UNSIGNED'; UPDATE : 'UPDATE';
USING : 'USING'; VALID : 'VALID'; VALUES : 'VALUES'; VARYING : 'VARYING'; VIEW : 'VIEW';
WEEK : 'WEEK'; WHEN : 'WHEN'; WHERE : 'WHERE'; WINDOW : 'WINDOW'; WITH : 'WITH';
WITHOUT : 'WITHOUT'; XOR : 'XOR'; YEAR : 'YEAR'; ZEROFILL : 'ZEROFILL'; ZONE : 'ZONE';

PIPES : '||' { setType(lexis.pipes()); } ;
SEMICOLON : ';' ;
OPEN : '(' ;
CLOSE : ')' ;
ARRAY_OPEN : 'ARRAY' ' '* '[' ;
ARRAY_CLOSE : ']' ;
DOLLAR_QUOTED : '$$' .*? '$$' | '$' [A-Z_]+ '$' .*? '$' [A-Z_]+ '$' ;

// What the clients of PostgreSQL and MySQL read themselves.
CLIENT_COMMAND : '\\' ('UN'? 'RESTRICT' | 'CONNECT' | 'C') ' ' ~[\r\n]* -> skip ;
COPIED_ROWS : 'COPY ' ~';'* 'FROM STDIN;' .*? '\n\\.' ;
ROUTINES : 'DELIMITER' ' '+ [;$/|] [;$/|]+ .*? 'DELIMITER' ' '+ ';' ;

NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+ { !qualifies() }?) ('E' [+-]? [0-9]+)? ;
STRING : ('N' | '_UTF8' ('MB' [34])? | '_LATIN1')? '\'' (~['\\] | '\'\'' | BACKSLASH)* '\'' ;
BYTES : [XB] '\'' [0-9A-F]* '\'' | '0X' [0-9A-F]+ ;
DOUBLE_QUOTED : '"' (~["\\] | '""' | BACKSLASH)* '"' ;
BACKQUOTED : '`' (~'`' | '``')* '`' ;
BRACKETED : '[' ~']'* ']' ;
WORD options { caseInsensitive = false; } : [0-9]* [\p{L}_$] [\p{L}\p{M}\p{N}_$]* ;

// MySQL's -- needs a blank after it, and it runs what stands between /*! and */. So does
// MariaDB after /*M!, but for the version 999999 that its dumps use to hide a line.
LINE_COMMENT : ('--' { !lexis.mysqlComments() || _input.LA(1) <= ' ' }? | '#' { lexis.mysqlComments() }?) ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' { !lexis.mysqlComments() || !isExecuted() }? .*? '*/' { skip(); closeComments(); } ;
VERSION_MARK : ('/*' 'M'? '!' [0-9]* | '*/' { _input.LA(1) != '*' }?) { lexis.mysqlComments() }? -> skip ;
SPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY : . ;

fragment BACKSLASH : '\\' { lexis.backslashEscapes() }? . | '\\' { !lexis.backslashEscapes() }? ;
