// One grammar for all dialects: it accepts their union, and the binder gives it a dialect's meaning.
grammar Sql;

options { caseInsensitive = true; }

tokens { TIGHT_PIPES, TIGHT_ARROW, BRACKETED_NAME }

@lexer::members {
  Lexis lexis = Lexis.STANDARD;
  private int lastClose = -1;

  /** Whether the token so far touches a name before it, as the point in MySQL's t.1st does. */
  private boolean qualifies() {
    int before = _input.LA(_tokenStartCharIndex - _input.index() - 1);
    return lexis.mysqlWords() && (Character.isLetterOrDigit(before) || before == '_' || before == '`');
  }

  /** What the engine does with a comment whose opening has just been read. */
  private Lexis.Marked marked() {
    StringBuilder start = new StringBuilder();
    for (int i = 1; i <= 8 && _input.LA(i) > 0; i++) {
      start.appendCodePoint(_input.LA(i));
    }
    return lexis.marks().apply(start.toString());
  }

  /** Whether a comment that opens here ends. Without this, each that does not would be read to the end of the text. */
  private boolean isClosed() {
    if (lastClose < 0) {
      String text = _input.toString();
      lastClose = text.codePointCount(0, text.lastIndexOf("*/") + 1);
    }
    return lastClose > _input.index();
  }

  /** In the standard, comments nest: reads on until each one that the token opened is closed. */
  private void closeComments() {
    if (!lexis.isStandard()) {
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
  | (INSERT (OR (REPLACE | HINT_VERB))? | REPLACE) INTO? qualifiedName (AS name)?
    (nameList? (OVERRIDING WORD WORD)? (query | DEFAULT VALUES) | SET assignments) upsert? # insert
  | UPDATE target SET assignments (FROM joinedTable (',' joinedTable)*)? chosen   # update
  | DELETE name? FROM target (USING joinedTable (',' joinedTable)*)? chosen       # delete
  ;

// Tried only if a text is no statement, so that a query's WITH is not read twice.
withStatement : with statement ';'* EOF ;

target : qualifiedName alias? join* (',' joinedTable)* ;
chosen : where? orderBy? limit? ;
assignments : assignment (',' assignment)* ;
assignment : qualifiedName '=' expression ;

upsert
  : ON CONFLICT nameList? WORD (WORD | UPDATE SET assignments where?)
  | (AS name)? ON WORD KEY UPDATE assignments
  ;

// Definitions are read by bind.definition, which comes here for their types, expressions and queries.

typeName
  : (qualifiedName | SET | INTERVAL (unit (TO unit)?)?) (PRECISION | VARYING)? ('(' typeArgument (',' typeArgument)* ')')?
    ((WITH | WITHOUT) TIME ZONE)? (SIGNED | UNSIGNED)? ZEROFILL? BRACKETED*
  ;

typeArgument : '-'? NUMBER | STRING | name ;

// Queries

query : with? queryTerm (setOperator queryTerm)* orderBy? (limit | lock)* ;
lock : FOR (UPDATE | WORD | NO KEY UPDATE | KEY WORD) (OF name (',' name)*)? (WORD WORD?)? | LOCK IN WORD WORD ;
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
  : SELECT selectHint* (quantifier | DISTINCT DISTINCT+ | distinctOn)? selectHint* (selectItem (',' selectItem)*)?
    (FROM joinedTable (',' joinedTable)*)? where? groupBy? (HAVING having=expression)?
    (WINDOW namedWindow (',' namedWindow)*)?
  ;

selectHint : SELECT_HINT | STRAIGHT_JOIN ;
distinctOn : DISTINCT ON '(' expression (',' expression)* ')' ;
selectItem : (name '.')* star='*' | expression alias? ;
alias : AS (anyName | STRING) | bareAlias | STRING ;
where : WHERE expression ;
groupBy : GROUP BY quantifier? groupingElement (',' groupingElement)* (WITH ROLLUP)? ;

groupingElement
  : '(' ')'
  | (ROLLUP | CUBE) '(' expression (',' expression)* ')'
  | GROUPING SETS '(' groupingElement (',' groupingElement)* ')'
  | name '.' star='*'
  | expression (ASC | DESC)?
  ;

orderBy : ORDER BY sortItem (',' sortItem)* ;
sortItem : expression (ASC | DESC | USING (less='<' | greater='>'))? (NULLS (FIRST | LAST))? ;

limit
  : LIMIT (ALL | (skip=value ',')? count=value)
  | OFFSET skip=value (ROW | ROWS)?
  | FETCH (FIRST | NEXT) count=value? (ROW | ROWS) (ONLY | WITH TIES)
  ;

joinedTable : tablePrimary join* ;

// A condition that the join itself does not take closes an earlier one: a JOIN b JOIN c ON x ON y.
join : ((CROSS | NATURAL? joinKind? | joinKind NATURAL) JOIN | STRAIGHT_JOIN) tablePrimary joinCondition* ;

joinKind : INNER | (LEFT | RIGHT | FULL) OUTER? ;
joinCondition : ON expression | USING nameList (AS name)? ;

tablePrimary
  : LATERAL? (schema=name '.')? name '(' (expression (',' expression)*)? ')' (WITH WORD)? tableAlias? # functionTable
  | ONLY? qualifiedName tableAlias? indexHint*                        # namedTable
  | LATERAL? '(' query ')' tableAlias?                        # subqueryTable
  | '(' joinedTable (',' joinedTable)* ')' tableAlias?        # nestedTable
  ;

tableAlias : (AS name | bareAlias) nameList? ;
indexHint : NOT INDEXED | INDEXED BY name | HINT_VERB (INDEX | KEY) (FOR (JOIN | (ORDER | GROUP) BY))? '(' (anyName (',' anyName)*)? ')' ;

// Expressions, tightest first

expression
  : value predicate?                                                              # predicated
  | expression comparator (ALL | ANY | SOME) '(' (query | expression) ')'         # quantified
  | expression comparator expression                                              # comparing
  | expression IS NOT? (NULL | TRUE | FALSE | UNKNOWN | (DISTINCT FROM)? value)    # testing
  | expression (ISNULL | NOTNULL)                                                 # nullTest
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
  | (NOT? (LIKE | ILIKE) | operator=('~~' | '~~*' | '!~~' | '!~~*')) value (ESCAPE value)? # like
  | NOT? (REGEXP | GLOB | SIMILAR TO | SOUNDS LIKE) value (ESCAPE value)?                                                             # regular
  ;

value
  : primary                                                   # atom
  | value '::' typeName                                       # postfixCast
  | value BRACKETED                                           # subscript
  | value COLLATE qualifiedName                               # collated
  | value AT TIME ZONE value                                  # atZone
  | operator=('+' | '-' | '!' | '~' | BINARY) value                          # unary
  | value operator=(TIGHT_PIPES | TIGHT_ARROW | '^') value                  # binary
  | value operator=('*' | '/' | '%' | DIV | MOD) value        # binary
  | value operator=('+' | '-') value                          # binary
  | value operator=(PIPES | '&' | '|' | '<<' | '>>' | '~' | '?' | ARROW | OPERATOR) value    # binary
  ;

primary
  : (NUMBER | STRING | DOLLAR_QUOTED | BYTES | NULL | TRUE | FALSE | DEFAULT)                     # literal
  | (DATE | TIME | TIMESTAMP | TIMESTAMPTZ) ((WITH | WITHOUT) TIME ZONE)? STRING                                                     # typedLiteral
  | INTERVAL (value unit (TO unit)? | STRING)                                                # interval
  | CASE subject=expression? (WHEN when+=expression THEN then+=expression)+
    (ELSE otherwise=expression)? END                                              # conditional
  | (CAST '(' expression AS | CONVERT '(' expression ',') typeName castWord* ')'  # cast
  | CONVERT '(' expression USING anyName ')'                                      # recoded
  | ARRAY_OPEN (expression (',' expression)*)? ']'                                # arrayValue
  | EXISTS '(' query ')'                                                          # exists
  | '(' query ')'                                                                 # subquery
  | ROW? '(' expression (',' expression)* ')'                                     # parenthesised
  | EXTRACT '(' (name | STRING) FROM expression ')'                                          # extract
  | POSITION '(' value IN value ')'                                               # position
  | SUBSTRING '(' value (FROM from=value (FOR count=value)? | FOR count=value (FROM from=value)?) ')' # substring
  | TRIM '(' (BOTH | LEADING | TRAILING)? characters=value? FROM text=value ')'   # trim
  | (schema=name '.')? functionName '(' (star='*' | quantifier? expression (',' expression)* orderBy? separator? limit?)? ')'
    withinGroup? (FILTER '(' where ')')? over?                                                 # call
  | qualifiedName                                                                 # column
  | VALUES '(' name ')'                                                           # offered
  | ('?' NUMBER? | (':' | '@') anyName)                                           # parameter
  ;

unit : YEAR | QUARTER | MONTH | WEEK | DAY | HOUR | MINUTE | SECOND | OTHER_UNIT ;
castWord : name | SET ;
withinGroup : WITHIN GROUP '(' orderBy ')' ;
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
name : bareAlias | ESCAPE | FILTER | OVER | END | COLLATE | SEPARATOR | FOR | ISNULL | NOTNULL | BINARY
  | STRAIGHT_JOIN ;

// Some engine takes each of these for an alias, where nothing follows that makes it a keyword.
bareAlias : bareName | DIV | MOD | XOR | REGEXP | WINDOW | OFFSET | LATERAL | ILIKE | HINT_VERB | LOCK ;

bareName : WORD | DOUBLE_QUOTED | BACKQUOTED | BRACKETED | BRACKETED_NAME | unreserved ;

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
    YEAR | ZEROFILL | ZONE | INDEXED | AT | GLOB | OF | OTHER_UNIT | SIMILAR | SOUNDS | TIMESTAMPTZ | TO | WITHIN
  ;

reserved
  : ALL | AND | AS | ASC | BETWEEN | BY | CASE | CAST | CHECK | CONSTRAINT | CREATE | CROSS |
    DEFAULT | DESC | DISTINCT | ELSE | EXCEPT | EXISTS | FALSE | FETCH | FOREIGN | FROM | FULL |
    GROUP | HAVING | IN | INNER | INTERSECT | INTERVAL | INTO | IS | JOIN | LEFT | LIKE |
    LIMIT | NATURAL | NOT | NULL | ON | OR | ORDER | OUTER | PRIMARY | REFERENCES |
    RIGHT | SELECT | SET | TABLE | THEN | TRUE | UNION | UNIQUE | USING | VALUES | WHEN | WHERE |
    WITH | SELECT_HINT
  ;

// Tokens

AND : 'AND' | '&&' { if (!lexis.mysqlWords()) { setType(OPERATOR); } } ;
SELECT_HINT : 'SQL_' ('CALC_FOUND_ROWS' | 'NO_'? 'CACHE' | ('SMALL' | 'BIG' | 'BUFFER') '_RESULT') | 'HIGH_PRIORITY' ;
HINT_VERB : 'USE' | 'FORCE' | 'IGNORE' ;
OTHER_UNIT : 'MICROSECOND' | 'YEAR_MONTH' | ('DAY' | 'HOUR' | 'MINUTE' | 'SECOND') '_' ('HOUR' | 'MINUTE' | 'MICRO'? 'SECOND') ;
AT : 'AT'; BINARY : 'BINARY'; GLOB : 'GLOB'; LOCK : 'LOCK'; OF : 'OF'; SIMILAR : 'SIMILAR'; SOUNDS : 'SOUNDS';
STRAIGHT_JOIN : 'STRAIGHT_JOIN'; TIMESTAMPTZ : 'TIMESTAMPTZ'; TO : 'TO'; WITHIN : 'WITHIN';
REGEXP : 'REGEXP' | 'RLIKE' ;
FULL : 'FULL' { setType(lexis.mysqlWords() ? WORD : FULL); } ;
DISTINCTROW : 'DISTINCTROW' { setType(lexis.mysqlWords() ? DISTINCT : WORD); } ;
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
ARROW : '->' '>'? { setType(lexis.isStandard() ? ARROW : SqlParser.TIGHT_ARROW); } ;
OPERATOR : ('#' ('>' '>'? | '-')? | '@' [>@?] | '<@' | '?' [|&] | '!'? '~*' | '!~' | '^@' | '<->' | '-|-' | '&' [<>]) { lexis.isStandard() && _input.LA(1) != '|' }? ;
SEMICOLON : ';' ;
OPEN : '(' ;
CLOSE : ')' ;
ARRAY_OPEN : 'ARRAY' [ \t\r\n]* '[' ;
ARRAY_CLOSE : ']' ;
DOLLAR_QUOTED : '$$' .*? '$$' | DOLLAR_TAG .*? DOLLAR_TAG ;
fragment DOLLAR_TAG : '$' [A-Z_] [A-Z_0-9]* '$' ;

// What the clients of PostgreSQL and MySQL read themselves.
CLIENT_COMMAND : '\\' ('UN'? 'RESTRICT' | 'CONNECT' | 'C') ' ' ~[\r\n]* -> skip ;
COPIED_ROWS : 'COPY ' ~';'* 'FROM STDIN;' .*? '\n\\.' ;
ROUTINES : 'DELIMITER' ' '+ [;$/|] [;$/|]+ .*? 'DELIMITER' ' '+ ';' ;

// The lexer does not remember a path through a predicate, so each stands as late as it can.
NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+ { !qualifies() }?) ('E' [+-]? [0-9]+)? ;
STRING
  : ('N' | '_UTF8' ('MB' [34])? | '_LATIN1')? '\'' (~['\\] | '\'\'' | BACKSLASH)* '\''
  | 'E\'' { lexis.isStandard() }? (~['\\] | '\'\'' | '\\' .)* '\''
  ;
BYTES : [XB] '\'' [0-9A-F]* '\'' | '0X' [0-9A-F]+ | '0B' [01]+ | 'U&' { lexis.isStandard() }? '\'' ~['$]* '\'' ;
DOUBLE_QUOTED : '"' (~["\\] | '""' | BACKSLASH)* '"' ;
BACKQUOTED : '`' (~'`' | '``')* '`' ;
BRACKETED : '[' ~']'* ']' { setType(lexis.hasSubscripts() ? BRACKETED : SqlParser.BRACKETED_NAME); } ;
WORD options { caseInsensitive = false; } : [0-9]* [\p{L}_$] [\p{L}\p{M}\p{N}\p{Sc}_\u00B0]* ;

// MySQL's -- needs a blank after it, and it may run what stands between /*! and */.
LINE_COMMENT : ('--' { !lexis.mysqlComments() || _input.LA(1) <= ' ' }? | '#' { lexis.mysqlComments() }?)
      (~[\r\n] | '\r' { !lexis.isStandard() }?)* -> skip ;
BLOCK_COMMENT : '/*' { isClosed() && marked() == Lexis.Marked.SKIPPED }? .*? '*/' { skip(); closeComments(); } ;
VERSION_MARK : ('/*' { marked() == Lexis.Marked.RUN }? 'M'? '!' [0-9]* | '*/' { _input.LA(1) != '*' }?) { lexis.mysqlComments() }? -> skip ;
UNKNOWN_VERSION : '/*' { isClosed() && marked() == Lexis.Marked.UNCERTAIN }? .*? '*/' ;
SPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY : . ;

fragment BACKSLASH : '\\' { lexis.backslashEscapes() }? . | '\\' { !lexis.backslashEscapes() }? ;
