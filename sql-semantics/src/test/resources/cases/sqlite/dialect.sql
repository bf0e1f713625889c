-- Where SQLite reads SQL in its own way.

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

SELECT 7 / 2, 7 / 2.0, 1 / 0, 7 % 0, TRUE + 1, 1 < 2, '3' + 4
=> (3, 3.5, NULL, NULL, 2, 1, 7)

SELECT 'a' = 'A', 'abc' LIKE 'A%', 1 < 'a', 1 IS 1, NULL IS NOT NULL, 1 == 1
=> (0, 1, 1, 1, 0, 1)

SELECT a FROM r WHERE a = '3'
=> (3)

SELECT a FROM r WHERE a - 1
=> (2) (3)

SELECT CASE WHEN a = 1 THEN a ELSE c END FROM s
=> (NULL) (1) ('Y') ('y')

SELECT AVG(a), TOTAL(a), SUM(a) FROM r
=> (1.75, 7, 7)

SELECT TOTAL(a) FROM e
=> (0)

SELECT max(1, 2), min(1, NULL), ifnull(NULL, 1), iif(0, 1, 2), substr('abc', -2), instr('abc', 'c')
=> (2, NULL, 1, 2, 'bc', 3)

SELECT CAST(2.7 AS INTEGER), CAST('3x' AS INTEGER), CAST(1 AS REAL) / 2, 1 || 'a'
=> (2, 3, 0.5, '1a')

SELECT a, b FROM r GROUP BY a
=> (NULL, 40) (1, 10) (2, NULL) (3, 30)

SELECT a + 1 AS x FROM r WHERE x > 3
=> (4)

SELECT 1 UNION SELECT 2 INTERSECT SELECT 2
=> (2)

SELECT [a] FROM s ORDER BY a LIMIT -1 OFFSET 1
=> (1) (2) (4)

SELECT 1 IN (), a IN e FROM s WHERE a = 1
=> (0, 0)

WITH n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n
=> (1) (2) (3)

SELECT a FROM r, s
=> error: ambiguous

SELECT * FROM (SELECT 1 AS x, 2 AS k) JOIN (SELECT 3 AS y, 2 AS k) USING (k)
=> (1, 2, 3)

SELECT 5 IS (TRUE), 5 NOTNULL, "1 + 2" FROM (SELECT 1 + 2)
=> (1, 1, 3)

SELECT COUNT(*) FROM r NOT INDEXED
=> (5)

-- A comma is a join like the others.

SELECT * FROM (SELECT 1 AS x), (SELECT 2 AS y) RIGHT JOIN (SELECT 3 AS z) ON x = z
=> (NULL, NULL, 3)

SELECT CAST('2020-01-31' AS DATE), mod(2.5, 2), mod(1, 0)
=> (2020, 0.5, NULL)

WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 0.5 FROM c WHERE n < 2) SELECT n FROM c
=> (1) (1.5) (2)

SELECT 2 = 2 < 1
=> unsupported: chain of comparisons

SELECT * FROM (SELECT 1 AS x UNION SELECT 2), ((SELECT 2 AS y) RIGHT JOIN (SELECT 3 AS z) ON y = z)
=> (1, NULL, 3) (2, NULL, 3)

SELECT mod(x, 2), (x = 2) < 1, 1 = (x IN (1, 2)) FROM (SELECT 2.5 AS x)
=> (0.5, 1, 0)

WITH RECURSIVE q (s) AS (SELECT 'a' UNION ALL SELECT s || s FROM q) SELECT count(*) FROM q
=> unsupported: too long

-- A position or an alias in ORDER BY may have a collation.
SELECT s FROM (SELECT 'a' AS s UNION ALL SELECT 'B') ORDER BY 1 COLLATE NOCASE LIMIT 1
=> ('a')

-- A name that a subquery repeats means its first column.
SELECT n FROM (SELECT 1 AS n, 2 AS n)
=> (1)

WITH early AS (SELECT * FROM late), late AS (SELECT 1) SELECT * FROM early
=> unsupported: later one

WITH RECURSIVE r (n) AS (SELECT 1 UNION SELECT 2 FROM r UNION SELECT 3 FROM r) SELECT n FROM r
=> unsupported: several steps

SELECT '1' IN (SELECT CAST(2 AS INTEGER) UNION SELECT 1)
=> unsupported: affinity

-- SQLite 3.54 reads this key as the position 1.
SELECT 2 ORDER BY 'a' IS NOT NULL
=> unsupported: a test of a literal as a key

SELECT CAST(7.38905609893065 AS TEXT)
=> unsupported: versions of SQLite differ
