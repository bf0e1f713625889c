-- FROM clauses and the scope of names.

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

SELECT COUNT(*) FROM r, s CROSS JOIN s AS t
=> (80)

SELECT * FROM r JOIN s ON r.a = s.a
=> (1, 10, 1, 'x') (1, 10, 1, 'x') (2, NULL, 2, 'Y')

SELECT * FROM r LEFT JOIN s ON r.a = s.a AND b > 5
=> (NULL, 40, NULL, NULL) (1, 10, 1, 'x') (1, 10, 1, 'x') (2, NULL, NULL, NULL) (3, 30, NULL, NULL)

SELECT * FROM r RIGHT OUTER JOIN s ON r.a = s.a
=> (NULL, NULL, NULL, NULL) (NULL, NULL, 4, 'y') (1, 10, 1, 'x') (1, 10, 1, 'x') (2, NULL, 2, 'Y')

SELECT * FROM r FULL JOIN s ON r.a = s.a
=> (NULL, NULL, NULL, NULL) (NULL, NULL, 4, 'y') (NULL, 40, NULL, NULL) (1, 10, 1, 'x') (1, 10, 1, 'x') (2, NULL, 2, 'Y') (3, 30, NULL, NULL)

SELECT * FROM r LEFT JOIN s ON r.a = s.a WHERE s.a IS NULL
=> (NULL, 40, NULL, NULL) (3, 30, NULL, NULL)

SELECT * FROM r INNER JOIN s USING (a)
=> (1, 10, 'x') (1, 10, 'x') (2, NULL, 'Y')

SELECT a, r.a, s.a FROM r FULL JOIN s USING (a)
=> (NULL, NULL, NULL) (NULL, NULL, NULL) (1, 1, 1) (1, 1, 1) (2, 2, 2) (3, 3, NULL) (4, NULL, 4)

SELECT * FROM r NATURAL RIGHT JOIN s
=> (NULL, NULL, NULL) (1, 10, 'x') (1, 10, 'x') (2, NULL, 'Y') (4, NULL, 'y')

SELECT * FROM r NATURAL JOIN (SELECT 1 AS z) t
=> (NULL, 40, 1) (1, 10, 1) (1, 10, 1) (2, NULL, 1) (3, 30, 1)

SELECT * FROM r LEFT JOIN (s JOIN s AS t ON s.a < t.a) ON r.a = t.a
=> (NULL, 40, NULL, NULL, NULL, NULL) (1, 10, NULL, NULL, NULL, NULL) (1, 10, NULL, NULL, NULL, NULL) (2, NULL, 1, 'x', 2, 'Y') (3, 30, NULL, NULL, NULL, NULL)

SELECT * FROM (r JOIN s USING (a)) AS j WHERE j.a = 2
=> (2, NULL, 'Y')

SELECT * FROM s, LATERAL (SELECT b FROM r WHERE r.a = s.a) t
=> (1, 'x', 10) (1, 'x', 10) (2, 'Y', NULL)

SELECT * FROM s LEFT JOIN LATERAL (SELECT b FROM r WHERE r.a >= s.a ORDER BY b LIMIT 1) t ON b > 10
=> (NULL, NULL, NULL) (1, 'x', NULL) (2, 'Y', 30) (4, 'y', NULL)

SELECT t.*, y FROM r AS t (x, y) WHERE x = 3
=> (3, 30, 30)

SELECT * FROM (SELECT a, a FROM s) t
=> (NULL, NULL) (1, 1) (2, 2) (4, 4)

SELECT a FROM s WHERE EXISTS (SELECT 1 FROM r WHERE a = 3 AND c = 'x')
=> (1)

SELECT "A", A FROM (SELECT 1 AS "A", 2 AS a) t
=> (1, 2)

SELECT "case", count, upper FROM (SELECT CASE WHEN TRUE THEN 1 END, (SELECT COUNT(*) FROM r), upper('a')::text) t
=> (1, 5, 'A')

SELECT a FROM r, s
=> error: ambiguous

SELECT a FROM (SELECT a, a FROM r) t
=> error: ambiguous

SELECT z FROM r
=> error: no column "z"

SELECT * FROM missing
=> error: no table "missing"

SELECT r.a FROM r AS t
=> error: no table "r"

SELECT * FROM r, r
=> error: two tables

SELECT * FROM r, (SELECT r.a) t
=> error: no table "r"

SELECT * FROM r JOIN s
=> error: ON or USING

SELECT * FROM r JOIN s USING (b)
=> error: no column "b"

SELECT * FROM r AS t (x, y, z)
=> error: 3 names

SELECT a AS x FROM r WHERE x = 1
=> error: no column "x"

SELECT *
=> error: FROM

SELECT * FROM generate_series(5, 1, -2) WITH ORDINALITY AS g (x, i)
=> (1, 3) (3, 2) (5, 1)

SELECT * FROM regexp_split_to_table('a b', ' ')
=> unsupported: regexp_split_to_table

-- A condition closes the nearest join that lacks one.

SELECT x.n, y.n, z.n FROM (VALUES (1), (2)) x (n) LEFT JOIN (VALUES (1), (2)) y (n) JOIN (VALUES (1)) z (n) ON y.n = z.n ON x.n = y.n
=> (1, 1, 1) (2, NULL, NULL)

SELECT x.n, y.n, z.n FROM (VALUES (1), (2)) x (n) LEFT JOIN (VALUES (1)) y (n) CROSS JOIN (VALUES (3)) z (n) ON x.n = y.n
=> (1, 1, 3) (2, NULL, NULL)

SELECT 1 FROM (VALUES (1)) x CROSS JOIN (VALUES (1)) y ON TRUE
=> error: no join takes this condition

UPDATE r SET b = 0 FROM s WHERE FALSE RETURNING r.a
=> unsupported: RETURNING
