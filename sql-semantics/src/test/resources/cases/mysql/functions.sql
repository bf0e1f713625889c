-- MySQL's functions, types and syntax. Rows are as MariaDB 10.11 gives them.

CREATE TABLE r (a INT, u INT UNSIGNED, s VARCHAR(9), size ENUM('small', 'large'))
=> ok

SELECT a, COUNT(*) FROM r GROUP BY a WITH ROLLUP
=> (NULL, 0)

INSERT INTO r VALUES (1, 0, 'b', 'small'), (2, 4294967295, 'a', 'large'), (4, 1, 'b', NULL)
=> ok

SELECT 1 + 1 AS 1st, 1--1, 1 /*!50000 + 2 */, N'x' FROM DUAL
=> (2, 2, 3, 'x')

SELECT SUBSTRING_INDEX('a,b,c', ',', 2), SUBSTRING_INDEX('a,b,c', ',', -1), SUBSTRING_INDEX('aXb', 'x', 1)
=> ('a,b', 'c', 'aXb')

SELECT LPAD(7, 3, 0), RPAD('abcd', 2, '-'), LPAD('a', 3, ''), LPAD('a', -1, 'x'), SPACE(2), ASCII('é')
=> ('007', 'ab', 'a', NULL, '  ', 195)

SELECT STRCMP('a', 'B'), FIELD('B', 'a', 'b'), ELT(2, 'x', 'y'), ELT(3, 'x')
=> (-1, 2, 'y', NULL)

SELECT 'Abc' REGEXP '^a[a-c]+$', 'a.b' NOT RLIKE '\\.', NULL REGEXP 'a'
=> (1, 0, NULL)

SELECT SQRT(-1), LN(0), LOG(1), LOG(2, 8), LOG(1, 8), LOG2(8), LOG10(100)
=> (NULL, NULL, 0, 3, NULL, 3, 2)

SELECT DATE_FORMAT('2021-01-03 15:04:05', '%Y-%m %e %D %b %W %l%p %U %v %x'), MONTHNAME('2020-02-01')
=> ('2021-01 3 3rd Jan Sunday 3PM 01 53 2020', 'February')

SELECT WEEK('2021-01-02'), YEARWEEK('2021-01-02'), EXTRACT(YEAR_MONTH FROM DATE '2021-01-02')
=> (0, 202052, 202101)

SELECT TIMESTAMPDIFF(MONTH, '2020-01-31', '2020-02-29'), TIMESTAMPDIFF(YEAR, '2021-03-01', '2019-03-01')
=> (0, -2)

SELECT DATE '2020-01-01' + INTERVAL 24 HOUR, DATE '2020-01-01' + INTERVAL 1 DAY
=> (2020-01-02 00:00:00, 2020-01-02)

SELECT STDDEV(a), VARIANCE(a), VAR_SAMP(a), ROUND(STD(a), 6) FROM r
=> (1.24721912892, 1.55555555556, 2.33333333333, 1.247219)

SELECT (SELECT AVG(a) FROM r) * 3, x * 3 FROM (SELECT AVG(a) AS x FROM r) t
=> (7, 6.9999)

SELECT GROUP_CONCAT(a ORDER BY 1 DESC), GROUP_CONCAT(DISTINCT s ORDER BY s) FROM r
=> ('4,2,1', 'a,b')

SELECT CAST('1e2' AS SIGNED), CONCAT(CAST(-1.5 AS UNSIGNED)), CONCAT(CAST(-1 AS UNSIGNED)), 6 & 3
=> (1, '18446744073709551614', '18446744073709551615', 2)

SELECT u - 1 FROM r
=> error: unsigned integer is out of range

SELECT u DIV -1 FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT -a DIV u FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT u DIV -0.5 FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT u DIV 2 - 1 FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT u DIV 2.0 - 1 FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT FLOOR(u) - 2 FROM r WHERE a = 4
=> error: unsigned integer is out of range

SELECT u DIV -2, a DIV u, u DIV 0.5, u DIV 0 FROM r WHERE a = 4
=> (0, 4, 2, NULL)

INSERT INTO r (u) VALUES (-1)
=> error: r_u_type

INSERT INTO r (size) VALUES ('huge')
=> error: r_size_type

SELECT a FROM r WHERE size = 'LARGE'
=> (2)

SELECT a FROM r ORDER BY size
=> unsupported: ordering values of the type enum

SELECT size + 0 FROM r
=> unsupported: enum

SELECT 'a' 'b'
=> unsupported: side by side

SELECT b'1' FROM (SELECT 2 AS b) t
=> unsupported: literal

SELECT s REGEXP '(a)\\1' FROM r
=> unsupported: regular expression

SELECT TO_DAYS('2019-07-27'), TO_DAYS('0001-01-01'), TO_DAYS('2019-07-27 10:00:00')
=> (737632, 366, 737632)

SELECT DATEDIFF('2019-07-27', '0000-01-01')
=> unsupported: reading a date

SELECT STR_TO_DATE('0000-01-01', '%Y-%m-%d')
=> unsupported: STR_TO_DATE

SELECT DATE('2020-01-00')
=> unsupported: reading a date

SELECT s COLLATE utf8mb4_bin = 'A' FROM r
=> (0) (0) (0)

SET sql_mode = 'PIPES_AS_CONCAT'
=> unsupported: a setting

SELECT a FROM r WHERE a = ?
=> error: has no value here

SELECT GREATEST('a', 'B', 'A'), LEAST('a', 'A'), LEAST('a', NULL), GREATEST('10', 9)
=> ('B', 'a', NULL, '9')

SELECT FIND_IN_SET('B', 'a,b'), FIND_IN_SET('', ''), FIND_IN_SET('', 'a,'), FORMAT(1234.565, 2), FORMAT(2.5e0, 0)
=> (2, 0, 2, '1,234.57', '2')

SELECT ROUND(23e0 / 40, 2), ROUND(1250e0, -2), CONCAT(ROUND(a * 1e0, 2), '%'), CAST(0.1 AS FLOAT) = 0.1e0 FROM r WHERE a = 1
=> (0.57, 1200, '1%', 0)

SELECT 6 | 3, LPAD('a', 3, ' '), GROUP_CONCAT(a ORDER BY a SEPARATOR "-") FROM r
=> (7, '  a', '1-2-4')

SELECT '9' BETWEEN '10' AND 20, '12' BETWEEN '9' AND 20, 3 * ((SELECT AVG(a) FROM r))
=> (0, 1, 7)

CREATE TABLE numbered (id INT AUTO_INCREMENT PRIMARY KEY)
=> ok

INSERT INTO numbered VALUES (0)
=> unsupported: the next number

INSERT INTO numbered VALUES (NULL)
=> unsupported: the next number

INSERT INTO numbered VALUES (7)
=> ok

-- An integer's sign is lost or kept by one rule.
SELECT ROUND(CAST(3 AS UNSIGNED)) - 5
=> error: out of range

SELECT TRUNCATE(CAST(3 AS UNSIGNED), 0) - 5
=> error: out of range

SELECT CAST(3 AS UNSIGNED) % CAST(2 AS UNSIGNED) - 5
=> error: out of range

SELECT 3 % CAST(2 AS UNSIGNED) - 5, -CAST(3 AS UNSIGNED), CAST(3 AS UNSIGNED) - 5.0
=> (-4, -3, -2)

SELECT 2 / 3 * 3, ROUND(1 / 3, 6), CONCAT(ROUND(1.5, 3)), AVG(a) * 3, SUM(a) / COUNT(a) * 3 FROM (SELECT 1 AS a UNION ALL SELECT 0 UNION ALL SELECT 0) q
=> (2.0001, 0.3333, '1.5', 1, 0.9999)

CREATE TABLE fixed (f DOUBLE(6, 2))
=> ok

INSERT INTO fixed VALUES (1)
=> ok

SELECT f / 3 FROM fixed
=> unsupported: more places than it shows

-- A list of fewer bytes than the text is not searched.
SELECT find_in_set('é', 'e'), find_in_set('é', 'e,x'), 'a_' LIKE 'a\_' ESCAPE ''
=> (0, 1, 0)

-- An unsigned product may need all 64 bits.
CREATE TABLE wide (n BIGINT UNSIGNED)
=> ok

INSERT INTO wide VALUES (4294967295)
=> ok

SELECT n * n % 1000, (n + 9223372036854775807) % 1000 FROM wide
=> (25, 102)

-- A comparison sees the places of an average that are not shown, unless a subquery has stored it.
SELECT AVG(n) = 0.3333, AVG(n) = AVG(n * 1.0) FROM (SELECT 1 AS n UNION ALL SELECT 0 UNION ALL SELECT 0) v
=> (0, 1)

SELECT 0.3e0 DIV 0.1e0
=> (3)
