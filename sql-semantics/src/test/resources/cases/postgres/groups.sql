-- Aggregates, GROUP BY, HAVING and grouping sets.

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

SELECT COUNT(*), COUNT(a), COUNT(DISTINCT a), SUM(a), SUM(DISTINCT a), AVG(a), MIN(b), MAX(b) FROM r
=> (5, 4, 3, 7, 6, 1.75, 10, 40)

SELECT COUNT(*), COUNT(a), SUM(a), AVG(a), MIN(a) FROM e
=> (0, 0, NULL, NULL, NULL)

SELECT a, COUNT(*) FROM e GROUP BY a
=> no rows

SELECT a, COUNT(b), SUM(b) FROM r GROUP BY a
=> (NULL, 1, 40) (1, 2, 20) (2, 0, NULL) (3, 1, 30)

SELECT SUM(a) / COUNT(a), SUM(a::bigint) / COUNT(a), AVG(DISTINCT a), AVG(a::float) FROM r
=> (1, 1.75, 2, 1.75)

SELECT COUNT(*) FILTER (WHERE a > 1), SUM(b) FILTER (WHERE a = 1), MAX(a) FILTER (WHERE FALSE) FROM r
=> (2, 20, NULL)

SELECT bool_and(a > 1), bool_or(a > 2), every(a > 0), bit_and(a), bit_or(a) FROM r
=> (false, true, true, 0, 3)

SELECT string_agg(c, ', ' ORDER BY a DESC), string_agg(DISTINCT lower(c), '' ORDER BY lower(c)), MIN(c), MAX(c) FROM s
=> ('y, Y, x', 'xy', 'Y', 'y')

SELECT var_pop(a), var_samp(a), variance(a), stddev_pop(a), stddev(a) FROM r
=> (0.6875, 0.916666666667, 0.916666666667, 0.829156197589, 0.957427107756)

SELECT a % 2 AS odd, (a % 2) + 1, COUNT(*) FROM r GROUP BY a % 2
=> (NULL, NULL, 1) (0, 1, 1) (1, 2, 3)

SELECT a % 2 AS odd, COUNT(*) FROM r GROUP BY odd
=> (NULL, 1) (0, 1) (1, 3)

SELECT a > 1, COUNT(*) FROM r GROUP BY 1 HAVING a > 1
=> (true, 2)

SELECT a FROM r GROUP BY a HAVING COUNT(*) > 1 OR MAX(b) IS NULL
=> (1) (2)

SELECT 1 FROM e HAVING TRUE
=> (1)

SELECT COUNT(*) FROM r HAVING COUNT(*) > 9
=> no rows

SELECT a, (SELECT COUNT(*) FROM s WHERE s.a < r.a) FROM r GROUP BY a
=> (NULL, 0) (1, 0) (2, 1) (3, 2)

SELECT a FROM r GROUP BY a HAVING EXISTS (SELECT 1 FROM s WHERE s.a * 10 = SUM(r.b))
=> (NULL) (1)

SELECT (SELECT MAX(r.a)) FROM r
=> (3)

SELECT a, b, COUNT(*), GROUPING(a, b) FROM r WHERE a < 3 GROUP BY ROLLUP (a, b)
=> (NULL, NULL, 3, 3) (1, NULL, 2, 1) (1, 10, 2, 0) (2, NULL, 1, 0) (2, NULL, 1, 1)

SELECT a, b, COUNT(*) FROM r WHERE a = 1 GROUP BY CUBE (a, b)
=> (NULL, NULL, 2) (NULL, 10, 2) (1, NULL, 2) (1, 10, 2)

SELECT a, b, COUNT(*) FROM r WHERE a = 1 GROUP BY GROUPING SETS ((a), (b), (), ())
=> (NULL, NULL, 2) (NULL, NULL, 2) (NULL, 10, 2) (1, NULL, 2)

SELECT COUNT(*) FROM e GROUP BY ROLLUP (a)
=> (0)

CREATE TABLE k (id INTEGER PRIMARY KEY, name TEXT)
=> ok

INSERT INTO k VALUES (1, 'one')
=> ok

SELECT name, COUNT(*) FROM k JOIN r ON a = id GROUP BY id
=> ('one', 2)

SELECT b FROM r GROUP BY a
=> error: neither in GROUP BY

SELECT a, COUNT(*) FROM r
=> error: neither in GROUP BY

SELECT a FROM r GROUP BY a HAVING b > 1
=> error: neither in GROUP BY

SELECT a FROM r WHERE COUNT(*) > 1
=> error: not allowed here

SELECT MAX(COUNT(*)) FROM r
=> error: another aggregate

SELECT COUNT(*) FROM r GROUP BY 1
=> error: GROUP BY cannot

SELECT COUNT(*) AS n FROM r HAVING n > 1
=> error: no column "n"

SELECT SUM(c) FROM s
=> error: text

SELECT SUM(*) FROM r
=> error: star

SELECT GROUPING(b) FROM r GROUP BY a
=> error: GROUPING

SELECT mode() WITHIN GROUP (ORDER BY a) FROM r
=> unsupported: WITHIN GROUP

SELECT COUNT(DISTINCT (a, b)), COUNT(DISTINCT (a > 1, b > 20)) FROM r
=> (4, 4)

SELECT SUM(COALESCE(a::bigint, '1')) / 3, SUM(COALESCE(a, '1')) / 3 FROM r
=> (2.66666666667, 2)

SELECT a, a + 1, SUM(a) FROM r WHERE a = 3 GROUP BY ROLLUP (a, a + 1)
=> (NULL, NULL, 3) (3, NULL, 3) (3, 4, 3)

SELECT 1, COUNT(*) FROM r GROUP BY ROLLUP (1)
=> unsupported: constant

SELECT covar_pop(a, b), covar_samp(a, b), regr_count(a, b), regr_sxx(a, b), regr_syy(a, b), regr_sxy(a, b) FROM r
=> (8.88888888889, 13.3333333333, 3, 266.666666667, 2.66666666667, 26.6666666667)

-- In a subquery only columns are keys.
SELECT (SELECT n + 1) FROM (VALUES (1)) v (n) GROUP BY ROLLUP (n, n + 1)
=> unsupported: subquery
