-- Set operations, VALUES, order and limits, common tables and views.

CREATE TABLE r (a INTEGER, b INTEGER)
=> ok

INSERT INTO r VALUES (1, 10), (1, 10), (2, NULL), (3, 30), (NULL, 40)
=> ok

CREATE TABLE s (a INTEGER, c VARCHAR(10))
=> ok

INSERT INTO s VALUES (1, 'x'), (2, 'Y'), (4, 'y'), (NULL, NULL)
=> ok

CREATE TABLE e (a INTEGER)
=> ok

SELECT DISTINCT a, b FROM r
=> (NULL, 40) (1, 10) (2, NULL) (3, 30)

SELECT a FROM r UNION SELECT a FROM s
=> (NULL) (1) (2) (3) (4)

SELECT a FROM r UNION ALL SELECT a FROM s
=> (NULL) (NULL) (1) (1) (1) (2) (2) (3) (4)

SELECT a FROM r INTERSECT SELECT a FROM s
=> (NULL) (1) (2)

SELECT a FROM r INTERSECT ALL VALUES (1), (1), (1)
=> (1) (1)

SELECT a FROM r EXCEPT SELECT a FROM s
=> (3)

SELECT a FROM r EXCEPT ALL SELECT a FROM s
=> (1) (3)

SELECT 1 UNION SELECT 2 INTERSECT SELECT 3
=> (1)

(SELECT 1 UNION SELECT 2) INTERSECT SELECT 2
=> (2)

SELECT 1 UNION SELECT 1.0 UNION SELECT 2.5 UNION SELECT NULL
=> (NULL) (1) (2.5)

VALUES (1, 'a'), (2.5, NULL)
=> (1, 'a') (2.5, NULL)

TABLE s
=> (NULL, NULL) (1, 'x') (2, 'Y') (4, 'y')

SELECT a FROM s ORDER BY a
=> (1) (2) (4) (NULL)

SELECT a FROM s ORDER BY a DESC
=> (NULL) (4) (2) (1)

SELECT a FROM s ORDER BY a NULLS FIRST
=> (NULL) (1) (2) (4)

SELECT c FROM s ORDER BY a DESC NULLS LAST
=> ('y') ('Y') ('x') (NULL)

SELECT -a AS a, c FROM s ORDER BY a
=> (-4, 'y') (-2, 'Y') (-1, 'x') (NULL, NULL)

SELECT -a AS a, c FROM s ORDER BY a + 0
=> (-1, 'x') (-2, 'Y') (-4, 'y') (NULL, NULL)

SELECT a FROM r UNION SELECT a FROM s ORDER BY 1 DESC LIMIT 2
=> (NULL) (4)

SELECT a FROM s ORDER BY a LIMIT 2 OFFSET 1
=> (2) (4)

SELECT a FROM s ORDER BY a OFFSET 3 ROWS
=> (NULL)

SELECT a FROM s ORDER BY a LIMIT 0
=> no rows

SELECT a FROM s ORDER BY a LIMIT NULL
=> (1) (2) (4) (NULL)

SELECT a FROM s ORDER BY a FETCH FIRST ROW ONLY
=> (1)

SELECT a FROM r ORDER BY a FETCH FIRST 1 ROW WITH TIES
=> (1) (1)

SELECT a FROM r ORDER BY a OFFSET 1 FETCH NEXT 2 ROWS WITH TIES
=> (1) (2)

SELECT DISTINCT ON (lower(c)) a FROM s ORDER BY lower(c), a DESC
=> (1) (4) (NULL)

SELECT DISTINCT ON (a) a, b FROM r ORDER BY a LIMIT 2
=> (1, 10) (2, NULL)

SELECT DISTINCT ON (1) a FROM r UNION ALL SELECT 9
=> (NULL) (1) (2) (3) (9)

WITH t (x) AS (SELECT a FROM r), u AS (SELECT x + 1 AS y FROM t) SELECT DISTINCT x FROM t JOIN u ON x = y
=> (2) (3)

WITH r AS (SELECT a + 1 AS a FROM r) SELECT MAX(a) FROM r
=> (4)

WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4) SELECT * FROM n
=> (1) (2) (3) (4)

WITH RECURSIVE n (i) AS (SELECT 0 UNION SELECT (i + 1) % 3 FROM n) SELECT * FROM n
=> (0) (1) (2)

WITH RECURSIVE p (a, path) AS (SELECT 1, 'x' UNION ALL SELECT s.a, path || c FROM p JOIN s ON s.a = 2 * p.a) SELECT * FROM p
=> (1, 'x') (2, 'xY') (4, 'xYy')

CREATE VIEW v (x, n) AS SELECT a, COUNT(*) FROM r GROUP BY a
=> ok

SELECT x FROM v WHERE n > 1
=> (1)

SELECT a FROM r UNION SELECT a, c FROM s
=> error: columns

SELECT a FROM r UNION SELECT c FROM s
=> error: do not match

VALUES (1), (1, 2)
=> error: columns

SELECT a FROM r ORDER BY 2
=> error: no column 2

SELECT DISTINCT a FROM r ORDER BY b
=> error: DISTINCT

SELECT DISTINCT ON (a) b FROM r ORDER BY b
=> error: DISTINCT ON

SELECT a FROM r FETCH FIRST 1 ROW WITH TIES
=> error: ORDER BY

SELECT a FROM r LIMIT -1
=> error: negative

SELECT a FROM r WHERE
=> error: ends too early

(SELECT a FROM s ORDER BY a DESC NULLS LAST) LIMIT 1 OFFSET 1
=> (2)

WITH t AS (SELECT 1), t AS (SELECT 2) TABLE t
=> error: two common tables

WITH RECURSIVE u AS (TABLE r), r AS (SELECT 9) TABLE u
=> unsupported: later one

-- Clauses after parentheses are the query's own.
(SELECT n FROM (VALUES (1), (2), (3)) v (n) LIMIT 1) ORDER BY n DESC
=> (3)

(SELECT n FROM (VALUES (1, 9), (2, 8)) v (n, m)) ORDER BY m LIMIT 1
=> (2)

SELECT DATE '2021-05-01' IN ('2021-05-01 08:00', TIMESTAMP '2021-06-01')
=> (false)
