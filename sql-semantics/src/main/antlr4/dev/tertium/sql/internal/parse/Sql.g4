// One grammar for all dialects: it accepts their union, and the binder gives it a dialect's meaning.
grammar Sql;

options { caseInsensitive = true; }

tokens { TIGHT_PIPES }

@lexer::members {
  Lexis lexis = Lexis.STANDARD;
}

singleStatement : statement ';'* EOF ;
singleExpression : expression ';'* EOF ;

// Statements

statement
  : query                                                                         # ask
  | INSERT INTO? qualifiedName nameList? (query | DEFAULT VALUES)                 # insert
  | UPDATE qualifiedName alias? SET assignment (',' assignment)* where?           # update
  | DELETE FROM qualifiedName alias? where?                                       # delete
  | CREATE (TEMP | TEMPORARY)? TABLE ifNotExists? qualifiedName
    '(' tableElement (',' tableElement)* ')'                                      # createTable
  | CREATE (OR REPLACE)? (TEMP | TEMPORARY)? VIEW ifNotExists? qualifiedName nameList? AS query # createView
  | CREATE UNIQUE? INDEX ifNotExists? name ON qualifiedName
    '(' sortItem (',' sortItem)* ')' where?                                       # createIndex
  | ALTER TABLE ONLY? qualifiedName ADD tableConstraint (',' ADD tableConstraint)* # alterTable
  | DROP kind=(TABLE | VIEW | INDEX) (IF EXISTS)? qualifiedName (CASCADE | RESTRICT)? # drop
  ;

assignment : qualifiedName '=' expression ;
ifNotExists : IF NOT EXISTS ;
tableElement : tableConstraint | columnDefinition ;
columnDefinition : name typeName? columnConstraint* ;

columnConstraint
  : (CONSTRAINT name)?
    ( NOT? NULL
    | PRIMARY KEY (ASC | DESC)?
    | UNIQUE KEY?
    | references
    | check
    | DEFAULT value
    | AUTOINCREMENT | AUTO_INCREMENT
    )
  ;

tableConstraint
  : (CONSTRAINT name)? (PRIMARY KEY nameList | UNIQUE nameList | FOREIGN KEY nameList references | check)
  ;

check : CHECK '(' expression ')' ;
references : REFERENCES qualifiedName nameList? (ON (DELETE | UPDATE) referentialAction)* ;
referentialAction : CASCADE | RESTRICT | NO ACTION | SET (NULL | DEFAULT) ;

typeName
  : name (PRECISION | VARYING)? ('(' NUMBER (',' NUMBER)? ')')? ((WITH | WITHOUT) TIME ZONE)? UNSIGNED?
  ;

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
  : SELECT (quantifier | distinctOn)? (selectItem (',' selectItem)*)?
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

join
  : CROSS JOIN tablePrimary joinCondition?
  | NATURAL joinKind? JOIN tablePrimary
  | joinKind? JOIN tablePrimary joinCondition?
  ;

joinKind : INNER | (LEFT | RIGHT | FULL) OUTER? ;
joinCondition : ON expression | USING nameList ;

tablePrimary
  : qualifiedName tableAlias?                                 # namedTable
  | LATERAL? '(' query ')' tableAlias?                        # subqueryTable
  | '(' joinedTable (',' joinedTable)* ')' tableAlias?        # nestedTable
  ;

tableAlias : (AS name | bareName) nameList? ;

// Expressions, tightest first

expression
  : value predicate?                                                              # predicated
  | expression comparator (ALL | ANY | SOME) '(' query ')'                        # quantified
  | expression comparator expression                                              # comparing
  | expression IS NOT? (NULL | TRUE | FALSE | UNKNOWN | DISTINCT? FROM? value)    # testing
  | NOT expression                                                                # negation
  | expression AND expression                                                     # conjunction
  | expression XOR expression                                                     # exclusion
  | expression OR expression                                                      # disjunction
  ;

comparator : '=' | '==' | '<>' | '!=' | '<' | '<=' | '>' | '>=' | '<=>' ;

predicate
  : NOT? BETWEEN (SYMMETRIC | ASYMMETRIC)? value AND value                        # between
  | NOT? IN ('(' query ')' | qualifiedName)                                       # inQuery
  | NOT? IN '(' (expression (',' expression)*)? ')'                               # inList
  | NOT? (LIKE | ILIKE) value (ESCAPE value)?                                     # like
  | NOT? REGEXP value                                                             # regular
  ;

value
  : primary                                                   # atom
  | value '::' typeName                                       # postfixCast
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
  | functionName '(' (star='*' | quantifier? expression (',' expression)* orderBy? (SEPARATOR STRING)?)? ')'
    (FILTER '(' where ')')? over?                                                 # call
  | qualifiedName                                                                 # column
  ;

unit : YEAR | QUARTER | MONTH | WEEK | DAY | HOUR | MINUTE | SECOND ;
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
name : bareName | DIV | MOD | XOR | ESCAPE | FILTER | OVER | END | COLLATE | SEPARATOR | FOR | REGEXP ;

bareName : WORD | DOUBLE_QUOTED | BACKQUOTED | BRACKETED | unreserved ;

unreserved
  : ACTION | ADD | ALTER | ANY | ASYMMETRIC | AUTOINCREMENT | AUTO_INCREMENT | BOTH | CASCADE |
    CONVERT | CUBE | CURRENT | DATE | DAY | DELETE | DROP | EXTRACT | FIRST | FOLLOWING | GROUPING |
    GROUPS | HOUR | IF | INDEX | INSERT | KEY | LAST | LEADING | MATERIALIZED | MINUTE | MONTH |
    NEXT | NO | NULLS | ONLY | PARTITION | POSITION | PRECEDING | PRECISION | QUARTER | RANGE |
    RECURSIVE | REPLACE | RESTRICT | ROLLUP | ROW | ROWS | SECOND | SETS | SIGNED | SOME | SUBSTRING
    | SYMMETRIC | TEMP | TEMPORARY | TIES | TIME | TIMESTAMP | TRAILING | TRIM | UNBOUNDED | UNKNOWN
    | UNSIGNED | UPDATE | VARYING | VIEW | WEEK | WITHOUT | YEAR | ZONE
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
ACTION : 'ACTION'; ADD : 'ADD'; ALL : 'ALL'; ALTER : 'ALTER'; ANY : 'ANY'; AS : 'AS'; ASC : 'ASC';
ASYMMETRIC : 'ASYMMETRIC'; AUTOINCREMENT : 'AUTOINCREMENT'; AUTO_INCREMENT : 'AUTO_INCREMENT';
BETWEEN : 'BETWEEN'; BOTH : 'BOTH'; BY : 'BY'; CASCADE : 'CASCADE'; CASE : 'CASE'; CAST : 'CAST';
CHECK : 'CHECK'; COLLATE : 'COLLATE'; CONSTRAINT : 'CONSTRAINT'; CONVERT : 'CONVERT';
CREATE : 'CREATE'; CROSS : 'CROSS'; CUBE : 'CUBE'; CURRENT : 'CURRENT'; DATE : 'DATE'; DAY : 'DAY';
DEFAULT : 'DEFAULT'; DELETE : 'DELETE'; DESC : 'DESC'; DISTINCT : 'DISTINCT'; DIV : 'DIV';
DROP : 'DROP'; ELSE : 'ELSE'; END : 'END'; ESCAPE : 'ESCAPE'; EXCEPT : 'EXCEPT'; EXISTS : 'EXISTS';
EXTRACT : 'EXTRACT'; FALSE : 'FALSE'; FETCH : 'FETCH'; FILTER : 'FILTER'; FIRST : 'FIRST';
FOLLOWING : 'FOLLOWING'; FOR : 'FOR'; FOREIGN : 'FOREIGN'; FROM : 'FROM'; FULL : 'FULL';
GROUP : 'GROUP'; GROUPING : 'GROUPING'; GROUPS : 'GROUPS'; HAVING : 'HAVING'; HOUR : 'HOUR';
IF : 'IF'; ILIKE : 'ILIKE'; IN : 'IN'; INDEX : 'INDEX'; INNER : 'INNER'; INSERT : 'INSERT';
INTERSECT : 'INTERSECT'; INTERVAL : 'INTERVAL'; INTO : 'INTO'; IS : 'IS'; JOIN : 'JOIN';
KEY : 'KEY'; LAST : 'LAST'; LATERAL : 'LATERAL'; LEADING : 'LEADING'; LEFT : 'LEFT'; LIKE : 'LIKE';
LIMIT : 'LIMIT'; MATERIALIZED : 'MATERIALIZED'; MINUTE : 'MINUTE'; MOD : 'MOD'; MONTH : 'MONTH';
NATURAL : 'NATURAL'; NEXT : 'NEXT'; NO : 'NO'; NOT : 'NOT'; NULL : 'NULL'; NULLS : 'NULLS';
OFFSET : 'OFFSET'; ON : 'ON'; ONLY : 'ONLY'; OR : 'OR'; ORDER : 'ORDER'; OUTER : 'OUTER';
OVER : 'OVER'; PARTITION : 'PARTITION'; POSITION : 'POSITION'; PRECEDING : 'PRECEDING';
PRECISION : 'PRECISION'; PRIMARY : 'PRIMARY'; QUARTER : 'QUARTER'; RANGE : 'RANGE';
RECURSIVE : 'RECURSIVE'; REFERENCES : 'REFERENCES'; REPLACE : 'REPLACE'; RESTRICT : 'RESTRICT';
RIGHT : 'RIGHT'; ROLLUP : 'ROLLUP'; ROW : 'ROW'; ROWS : 'ROWS'; SECOND : 'SECOND';
SELECT : 'SELECT'; SEPARATOR : 'SEPARATOR'; SET : 'SET'; SETS : 'SETS'; SIGNED : 'SIGNED';
SOME : 'SOME'; SUBSTRING : 'SUBSTRING'; SYMMETRIC : 'SYMMETRIC'; TABLE : 'TABLE'; TEMP : 'TEMP';
TEMPORARY : 'TEMPORARY'; THEN : 'THEN'; TIES : 'TIES'; TIME : 'TIME'; TIMESTAMP : 'TIMESTAMP';
TRAILING : 'TRAILING'; TRIM : 'TRIM'; TRUE : 'TRUE'; UNBOUNDED : 'UNBOUNDED'; UNION : 'UNION';
UNIQUE : 'UNIQUE'; UNKNOWN : 'UNKNOWN'; UNSIGNED : 'UNSIGNED'; UPDATE : 'UPDATE'; USING : 'USING';
VALUES : 'VALUES'; VARYING : 'VARYING'; VIEW : 'VIEW'; WEEK : 'WEEK'; WHEN : 'WHEN';
WHERE : 'WHERE'; WINDOW : 'WINDOW'; WITH : 'WITH'; WITHOUT : 'WITHOUT'; XOR : 'XOR'; YEAR : 'YEAR';
ZONE : 'ZONE';

PIPES : '||' { setType(lexis.pipes()); } ;
SEMICOLON : ';' ;
NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('E' [+-]? [0-9]+)? ;
STRING : '\'' (~['\\] | '\'\'' | BACKSLASH)* '\'' ;
BYTES : 'X\'' [0-9A-F]* '\'' | '0X' [0-9A-F]+ ;
DOUBLE_QUOTED : '"' (~["\\] | '""' | BACKSLASH)* '"' ;
BACKQUOTED : '`' (~'`' | '``')* '`' ;
BRACKETED : '[' ~']'* ']' ;
WORD options { caseInsensitive = false; } : [0-9]* [\p{L}_$] [\p{L}\p{M}\p{N}_$]* ;

// MySQL's -- needs a blank after it, and it runs what stands between /*! and */.
LINE_COMMENT : ('--' { !lexis.mysqlComments() || _input.LA(1) <= ' ' }? | '#' { lexis.mysqlComments() }?) ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' { !lexis.mysqlComments() || _input.LA(1) != '!' }? .*? '*/' -> skip ;
VERSION_MARK : ('/*!' [0-9]* | '*/' { _input.LA(1) != '*' }?) { lexis.mysqlComments() }? -> skip ;
SPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY : . ;

fragment BACKSLASH : '\\' { lexis.backslashEscapes() }? . | '\\' { !lexis.backslashEscapes() }? ;
