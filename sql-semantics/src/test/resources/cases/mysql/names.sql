-- What names mean in MySQL, and where columns stand. Rows are as MariaDB 10.11 gives them.

CREATE TABLE r (a INT, b INT, c INT)
=> ok

INSERT INTO r VALUES (1, 10, 7), (2, 9, 8)
=> ok

CREATE TABLE s (d INT, b INT, a INT)
=> ok

INSERT INTO s VALUES (5, 10, 1), (6, 30, 3)
=> ok

-- Shared columns come in the order of the left table, and a RIGHT JOIN is turned around.

SELECT * FROM r JOIN s USING (b, a)
=> (1, 10, 7, 5)

SELECT * FROM r NATURAL RIGHT JOIN s
=> (10, 1, 5, 7) (30, 3, 6, NULL)

-- There is no FULL JOIN: the word is an alias.

SELECT a, full.c FROM r FULL JOIN s USING (a)
=> (1, 7)

SELECT * FROM r LEFT JOIN s
=> error: needs ON

SELECT r.a, s.a, t.a FROM r JOIN s RIGHT JOIN r t ON t.a = s.a
=> (NULL, NULL, 2) (1, 1, 1) (2, 1, 1)

SELECT r.a, s.a, t.a FROM r LEFT JOIN s JOIN r t ON t.a = s.a ON r.b = s.b
=> (1, 1, 1) (2, NULL, NULL)

-- An expression is named by its text, and not after a column or a function in it.

SELECT t.`MAX(a)` FROM (SELECT MAX(a) FROM r) t
=> (2)

SELECT * FROM (SELECT MAX(a) FROM r) t NATURAL JOIN (SELECT MAX(d) FROM s) u
=> (2, 6)

SELECT CAST(b AS CHAR) FROM r ORDER BY b
=> ('9') ('10')

SELECT t.1st, .5 FROM (SELECT DISTINCT DISTINCT 1 AS 1st FROM r) t
=> (1, 0.5)

SELECT a, b FROM r ORDER BY +2
=> (2, 9) (1, 10)

-- A window prefers a column to an item.

SELECT -a AS a, RANK() OVER (ORDER BY a), RANK() OVER (ORDER BY a + 0) FROM r
=> (-2, 2, 2) (-1, 1, 1)

SELECT b AS x, (SELECT COUNT(*) FROM r WHERE b >= x) FROM r
=> (9, 2) (10, 1)

SELECT a ISNULL FROM r
=> unsupported: ISNULL

-- An alias hides a selected column of its name.

SELECT *, -a AS a FROM r ORDER BY a
=> (2, 9, 8, -2) (1, 10, 7, -1)

SELECT *, -a AS a FROM r HAVING a < -1
=> (2, 9, 8, -2)

DELETE x FROM r x, r y WHERE x.a > y.a
=> unsupported: a join with the table that changes

UPDATE r JOIN s USING (a) SET c = d
=> unsupported: this kind of join

-- A plus before a name is dropped, so the name is still an alias.
SELECT -n AS n FROM (SELECT 1 AS n UNION SELECT 2) v ORDER BY +n LIMIT 1
=> (-2)

SELECT -n AS n FROM (SELECT 1 AS n) v HAVING (SELECT n) = 1
=> unsupported: HAVING

SELECT 1 UNION ALL SELECT 1.5 UNION ALL SELECT 'x'
=> unsupported: several other types

-- A constant key of a window is no position.
SELECT a, ROW_NUMBER() OVER (ORDER BY one, b) FROM (SELECT a, b, 1 AS one FROM r) x
=> (1, 2) (2, 1)
