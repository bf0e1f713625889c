-- Predicates and three-valued logic.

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

SELECT 1 = 1, 1 <> 1, 1 != 2, 1 < 2, 2 <= 1, 2 > 1, 2 >= 2, 1 = NULL, NULL = NULL
=> (true, false, true, true, false, true, true, NULL, NULL)

SELECT TRUE AND NULL, FALSE AND NULL, TRUE OR NULL, FALSE OR NULL, NOT NULL
=> (NULL, false, true, NULL, NULL)

SELECT TRUE OR FALSE AND FALSE, NOT FALSE AND FALSE, NOT 1 = 2, 1 = 2 IS NULL
=> (true, false, true, false)

SELECT a, a > 1 IS TRUE, a > 1 IS NOT TRUE, a > 1 IS FALSE, a > 1 IS NOT FALSE, a > 1 IS UNKNOWN, a > 1 IS NOT UNKNOWN FROM s
=> (NULL, false, true, false, true, true, false) (1, false, true, true, false, false, true) (2, true, false, false, true, false, true) (4, true, false, false, true, false, true)

SELECT NULL IS DISTINCT FROM NULL, 1 IS DISTINCT FROM NULL, 1 IS NOT DISTINCT FROM 1.0
=> (false, true, true)

SELECT 2 BETWEEN 1 AND 3, 2 BETWEEN 3 AND 1, 2 BETWEEN SYMMETRIC 3 AND 1, 2 NOT BETWEEN NULL AND 1, 2 BETWEEN NULL AND 3
=> (true, false, true, true, NULL)

SELECT 1 IN (1, NULL), 2 IN (1, NULL), 2 NOT IN (1, NULL), 2 NOT IN (1, 3), 1 IN (1.0, 2)
=> (true, NULL, NULL, true, true)

SELECT (1, NULL) = (2, NULL), (1, NULL) = (1, NULL), (1, 2) <> (1, 3), (1, 2) < (1, 3), (1, NULL) < (2, 0), (NULL, 1) <= (1, 2)
=> (false, NULL, true, true, true, NULL)

SELECT (1, NULL) IS NULL, (1, NULL) IS NOT NULL, ROW(NULL, NULL) IS NULL, (1, NULL) IS DISTINCT FROM (1, NULL)
=> (false, false, true, false)

SELECT (1, 2) IN ((1, 3), (1, 2)), (1, NULL) IN ((2, 2)), (1, NULL) NOT IN ((1, 2))
=> (true, false, NULL)

SELECT 'abc' LIKE 'a%', 'abc' LIKE 'A%', 'abc' ILIKE 'A_C', 'abc' NOT LIKE '_', '' LIKE '%', NULL LIKE 'a'
=> (true, false, true, true, true, NULL)

SELECT 'a%' LIKE 'a\%', 'ab' LIKE 'a\%', 'a_' LIKE 'a!_' ESCAPE '!', 'a\' LIKE 'a\' ESCAPE ''
=> (true, false, true, true)

SELECT 'B' < 'a', 'a' < 'ab', 'a ' = 'a', FALSE < TRUE, '10' < '9', '10' < 9
=> (true, true, false, true, true, false)

SELECT a FROM r WHERE a IN (SELECT a FROM s)
=> (1) (1) (2)

SELECT a FROM r WHERE a NOT IN (SELECT a FROM s)
=> no rows

SELECT a FROM r WHERE a NOT IN (SELECT a FROM e)
=> (NULL) (1) (1) (2) (3)

SELECT a FROM r WHERE NOT EXISTS (SELECT * FROM s WHERE s.a = r.a)
=> (NULL) (3)

SELECT a, (a, b) IN (SELECT a, a * 10 FROM s) FROM r
=> (NULL, NULL) (1, true) (1, true) (2, NULL) (3, NULL)

SELECT a, a < ANY (SELECT a FROM s), a >= ALL (SELECT a FROM s), a = SOME (SELECT a FROM e), a <> ALL (SELECT a FROM e) FROM r
=> (NULL, NULL, NULL, false, true) (1, true, false, false, true) (1, true, false, false, true) (2, true, false, false, true) (3, true, false, false, true)

SELECT a, (SELECT c FROM s WHERE s.a = r.a) FROM r
=> (NULL, NULL) (1, 'x') (1, 'x') (2, 'Y') (3, NULL)

SELECT a FROM r WHERE (a, b) = (SELECT 3, 30)
=> (3)

SELECT EXISTS (SELECT * FROM (SELECT a, a FROM r) t), EXISTS (SELECT FROM e), EXISTS (SELECT COUNT(*) FROM e)
=> (true, false, true)

SELECT CASE WHEN a = 1 THEN 'one' WHEN a > 1 THEN 'more' END, CASE a WHEN NULL THEN 0 WHEN 2 THEN 2 ELSE -1 END FROM s
=> (NULL, -1) ('more', -1) ('more', 2) ('one', -1)

SELECT CASE WHEN a = 1 THEN 0 ELSE 6 / (a - 1) END FROM r
=> (NULL) (0) (0) (3) (6)

SELECT COALESCE(b, a, 0), NULLIF(a, 1), GREATEST(a, b), LEAST(a, b, 2) FROM r
=> (2, 2, 2, 2) (10, NULL, 10, 1) (10, NULL, 10, 1) (30, 3, 30, 2) (40, NULL, 40, 2)

SELECT (SELECT a FROM r)
=> error: more than one row

SELECT (SELECT a, b FROM r)
=> error: one column

SELECT 1 IN (SELECT a, b FROM r)
=> error: columns

SELECT a FROM r WHERE a
=> error: boolean

SELECT a FROM s WHERE a = c
=> error: do not match

SELECT CASE WHEN a = 1 THEN a ELSE c END FROM s
=> error: do not match

SELECT a LIKE '1' FROM r
=> error: text
