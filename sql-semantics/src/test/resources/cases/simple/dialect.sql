-- The plainest reading: no coercions, and no errors from arithmetic on small integers.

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

SELECT 42, 1 + 2, 1 + NULL, 7 / 2, 1 / 0, 1 % 0
=> (42, 3, NULL, 3, NULL, NULL)

SELECT a FROM r WHERE a
=> no rows

SELECT a FROM r WHERE NOT a
=> no rows

SELECT COALESCE(NULL, 1), NULLIF(1, 1), ABS(-1), LENGTH('ab'), UPPER('a'), LOWER('A'), 'a' || 'b'
=> (1, NULL, 1, 2, 'A', 'a', 'ab')

SELECT a, SUM(a) OVER (ORDER BY a) FROM s
=> (NULL, 7) (1, 7) (2, 7) (4, 7)

SELECT a FROM s ORDER BY a
=> (NULL) (1) (2) (4)

SELECT 1 = 'a'
=> error: do not match

SELECT '1' + 1
=> error: text

SELECT 'a' || 1
=> error: text

SELECT b FROM r GROUP BY a
=> error: neither in GROUP BY

-- A star that stands for an ambiguous name is legal only under EXISTS.

SELECT * FROM (SELECT a, a FROM r) t
=> error: ambiguous

SELECT EXISTS (SELECT * FROM (SELECT a, a FROM r) t)
=> (true)

-- Small examples of evaluation.

SELECT * FROM e
=> no rows

SELECT b FROM r WHERE b > 10
=> (30) (40)

SELECT COUNT(*) FROM r
=> (5)

SELECT a + b FROM r WHERE a = 3
=> (33)

SELECT a FROM r WHERE FALSE
=> no rows

SELECT COUNT(*) FROM r WHERE FALSE
=> (0)

WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT COUNT(*) FROM n
=> error: 1000 rounds

-- Names must exist, and HAVING must have groups to test.

SELECT z FROM r
=> error: no column "z"

SELECT COUNT(*) FROM r GROUP BY z
=> error: no column "z"

SELECT 1 FROM r HAVING TRUE
=> error: HAVING needs GROUP BY

SELECT COUNT(*) FROM r HAVING MIN(a) = 1
=> (5)

SELECT COUNT(a), SUM(a), AVG(a), MIN(a), MAX(a) FROM e
=> (0, NULL, NULL, NULL, NULL)
