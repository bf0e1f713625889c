-- Where MySQL and MariaDB read SQL in their own way.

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

SELECT 'a' = 'A', 'a' < 'B', 'abc' LIKE 'A%', 'é' = 'e', 'a' IN ('A'), NULLIF('a', 'A')
=> (1, 1, 1, 1, 1, NULL)

SELECT a FROM s WHERE c = 'y'
=> (2) (4)

SELECT COUNT(DISTINCT c), upper(MAX(c)) FROM s
=> (2, 'Y')

SELECT upper(c), COUNT(*) FROM s GROUP BY c
=> (NULL, 1) ('X', 1) ('Y', 2)

SELECT COUNT(*) FROM (SELECT c FROM s UNION SELECT 'X') t
=> (3)

SELECT 7 / 2, 1 / 3, 1.0 / 3, 7 DIV 2, 7 MOD 2, 1 / 0, 1 % 0, 1 / 3 * 3
=> (3.5, 0.3333, 0.33333, 3, 1, NULL, NULL, 0.9999)

SELECT AVG(a), SUM(a > 1), ROUND(AVG(b), 1) FROM r
=> (1.75, 2, 22.5)

SELECT TRUE + TRUE, (1 < 2) = 1, NOT 5, 2 AND NULL, 1 XOR 1, NULL <=> NULL, !0
=> (2, 1, 0, NULL, 0, 1, 1)

SELECT a FROM r WHERE a - 1
=> (2) (3)

SELECT '1' + 1, '2x' + 1, 'x' = 0, concat(1, 'a'), concat('a', NULL), 0 || 1
=> (2, 3, 1, '1a', NULL, 1)

SELECT a, b FROM r GROUP BY a
=> (NULL, 40) (1, 10) (2, NULL) (3, 30)

SELECT a, COUNT(*) AS n FROM r GROUP BY a HAVING n > 1
=> (1, 2)

SELECT a + 1 AS x FROM r HAVING x > 3
=> (4)

SELECT a, COUNT(*) FROM r WHERE a < 3 GROUP BY a WITH ROLLUP
=> (NULL, 3) (1, 2) (2, 1)

SELECT `A`, "text", 'it\'s' FROM R WHERE B = 30 # a comment
=> (3, 'text', 'it's')

SELECT a FROM s ORDER BY a
=> (NULL) (1) (2) (4)

SELECT a FROM s ORDER BY a DESC LIMIT 1, 2
=> (2) (1)

SELECT IF(a > 1, 'y', 'n'), IFNULL(b, 0), GREATEST(a, b), ISNULL(a) FROM r
=> ('n', 10, 10, 0) ('n', 10, 10, 0) ('n', 40, NULL, 1) ('y', 0, NULL, 0) ('y', 30, 30, 0)

SELECT substring('abc', -2), substring('abc', 0), left('abc', -1), length('é'), char_length('é'), locate('B', 'abc'), lpad('7', 3, '0')
=> ('bc', '', '', 2, 1, 2, '007')

SELECT GROUP_CONCAT(a ORDER BY a DESC SEPARATOR '-') FROM r
=> ('3-2-1-1')

SELECT DATEDIFF('2020-03-01', '2020-02-01'), DATE_ADD(DATE '2020-01-31', INTERVAL 1 MONTH), YEAR('2020-01-31'), DAYOFWEEK('2020-01-31'), LAST_DAY('2020-02-01')
=> (29, 2020-02-29, 2020, 6, 2020-02-29)

SELECT CAST(2.5 AS SIGNED), CAST('3x' AS SIGNED), CAST(1.255 AS DECIMAL(4, 2)), CAST(12 AS CHAR)
=> (3, 3, 1.26, '12')

SELECT COUNT(*) FROM r JOIN s
=> (20)

UPDATE r SET a = a + 1, b = a WHERE a = 3
=> ok

SELECT * FROM r WHERE a = 4
=> (4, 4)

SELECT a FROM r, s
=> error: ambiguous

SELECT a AS x FROM r WHERE x = 1
=> error: no column "x"

SELECT 'a' "b"
=> unsupported: side by side

SELECT 1 | 2 & 4
=> unsupported: brackets

SELECT 'й' = 'и', 'ё' = 'Е', '日' = '本'
=> (0, 1, 0)

SELECT 'ß' = 'ss'
=> unsupported: under a collation that ignores case

SELECT a FROM s ORDER BY -1
=> unsupported: a negative position

CREATE TABLE padded (c CHAR(3), y YEAR, f FLOAT, x DATETIME(3))
=> ok

INSERT INTO padded VALUES ('a ', 2020, 0.3, '2020-01-31 10:00:00.5')
=> ok

SELECT c, y, CONCAT(x) FROM padded
=> ('a', 2020, '2020-01-31 10:00:00.500')

SELECT CONCAT(f) FROM padded
=> unsupported: the text of a FLOAT

SELECT c FROM padded WHERE c IN (REPEAT(c, 2), x)
=> unsupported: dates among values of other types

SELECT CONCAT(1e-7)
=> unsupported: a very large or small float

SELECT CONCAT(-(y IS NULL) * 1e0) FROM padded
=> unsupported: may be -0

SELECT GREATEST('A', 'a'), LEAST('A', 'a')
=> ('a', 'A')

CREATE TABLE marks (s VARCHAR(9), u VARCHAR(9) COLLATE utf8mb4_unicode_ci, n INT, f DOUBLE, x TIME, big BIGINT UNSIGNED)
=> ok

INSERT INTO marks (s, u, n, f) VALUES ('a_', 'a_', NULL, 0), ('ab', 'ab', 1, 1e15), ('a-', 'a-', 2, 3), ('a@', 'a1', 3, 3)
=> ok

-- Punctuation comes first, in an order of its own.
SELECT GROUP_CONCAT(s ORDER BY s), MIN(s), SUM(s < 'a1'), '~' < '0' FROM marks
=> ('a_,a-,a@,ab', 'a_', 3, 1)

SELECT MIN(u) FROM marks
=> unsupported: the order of this punctuation

SELECT n FROM marks INTERSECT SELECT 0 FROM marks
=> unsupported: a NULL before INTERSECT or EXCEPT

SELECT -f FROM marks EXCEPT SELECT f FROM marks
=> unsupported: may be -0

SELECT 4 / 2e0 FROM marks INTERSECT SELECT n FROM marks WHERE n > 0
=> (2)

SELECT RANK() OVER (ORDER BY x) FROM marks
=> unsupported: a TIME that is NULL

SELECT COUNT(*) FROM marks GROUP BY x WITH ROLLUP
=> unsupported: in WITH ROLLUP

SELECT (f + 1) DIV 1 FROM marks WHERE n = 1
=> (1000000000000001)

SELECT CONCAT(LOG2(f)) FROM marks WHERE n = 2
=> unsupported: more than 15 digits

SELECT n / 3 FROM marks UNION ALL SELECT s FROM marks
=> unsupported: computed decimals

SELECT NULLIF(YEAR(DATE '2020-01-31' + INTERVAL n DAY), 0) FROM marks
=> unsupported: NULLIF of a year

SELECT c > 0 FROM (SELECT DAYNAME(DATE '2020-01-31') AS c) q
=> unsupported: not read by its digits

SELECT DATE '2020-01-31' BETWEEN s AND CASE WHEN n THEN s ELSE s END FROM marks
=> unsupported: BETWEEN

-- A choice between a signed and an unsigned BIGINT is a decimal.
SELECT 3 * IF(n, -9223372036854775807, big) < 0 FROM marks WHERE n = 1
=> (1)

CREATE VIEW twice AS SELECT n + 1, n + 1 FROM marks
=> unsupported: two columns of one name

CREATE TABLE prices (f FLOAT(6, 2), s VARCHAR(20), b INT DEFAULT 3, a INT DEFAULT (b + 1))
=> ok

INSERT INTO prices VALUES (19.99, '1234567890123456789', 1, 1)
=> ok

-- A plain comparison rounds a float to its places, and a list does not.
SELECT f = 19.99, f = 19.99e0, f < 19.991 FROM prices
=> (1, 0, 1)

SELECT SUM(f) FROM prices
=> (19.99)

SELECT f IN (19.99, 1) FROM prices
=> unsupported: more places than it shows

-- A text and a number are compared as floats.
SELECT s = 1234567890123456788 FROM prices
=> (1)

UPDATE prices SET a = DEFAULT, b = 5
=> unsupported: the columns assigned so far

SELECT BINARY -1
=> unsupported: BINARY before a sign

SELECT -0e0 INTERSECT SELECT 0
=> unsupported: a negative zero

SELECT FIELD('a', 'a ' COLLATE utf8mb4_general_ci)
=> unsupported: FIELD
