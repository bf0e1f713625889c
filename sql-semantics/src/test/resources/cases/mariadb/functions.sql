-- Where MariaDB's functions differ from MySQL's.

CREATE TABLE r (a INTEGER)
=> ok

INSERT INTO r VALUES (1), (2), (4)
=> ok

SELECT 1 / 3 * 3, ROUND(1 / 3, 6), CONCAT(ROUND(1.5, 3))
=> (1, 0.333333, '1.500')

SELECT STDDEV(a), VARIANCE(a), VAR_SAMP(a), ROUND(STD(a), 6) FROM r
=> (1.2472, 1.5556, 2.3333, 1.247219)

SELECT LPAD('a', 3, ''), LPAD('abc', 2, ''), LPAD('a', 3), GREATEST('10', 9)
=> (NULL, 'ab', '  a', 10)

CREATE TABLE t (d DATE)
=> ok

INSERT INTO t VALUES ('2020-02-29'), ('2020-03-01'), (NULL)
=> ok

SELECT d <= '2020-02-31', d > '2020-03-00', d > '2020-13-01', d > '2021', d = '' FROM t
=> (NULL, NULL, NULL, NULL, NULL) (0, 1, 1, 1, 0) (1, 0, 1, 1, 0)

SELECT DATE '2021-04-15' < DATE '2021-05-01' - 1, DATE '2021-04-15' < DATE '2021-04-30' + 1, DATE '2021-03-15' < DATE '2021-03-31' + 1
=> (1, 1, 0)

SELECT a FROM r GROUP BY a DESC LIMIT 1
=> (4)

SELECT CAST(-1.5 AS UNSIGNED), CONCAT(ROUND(a * 1e0, 2)) FROM r WHERE a = 1
=> (0, '1.00')

SELECT DATE(CONCAT(a, 'x')) FROM r
=> unsupported: a date that cannot be read

SELECT x * 3 FROM (SELECT 1 / 3 AS x) q
=> (0.9999)

CREATE VIEW thirds AS SELECT a / 3 AS x FROM r
=> ok

SELECT SUM(x) FROM thirds
=> unsupported: in a view that is merged

SELECT CAST(SUM(-a) AS UNSIGNED) FROM r
=> unsupported: may be a sum

CREATE TABLE floats (id INT, f DOUBLE, s VARCHAR(9))
=> ok

INSERT INTO floats VALUES (1, 1.5, '0.3'), (2, 0.1, 'a'), (3, 1e20, 'b')
=> ok

-- What is computed from a rounded float has a fixed number of places.
SELECT ROUND(f, 1) * 3, ROUND(f, 1) / 4, FLOOR(f) + 0.25 FROM floats WHERE id = 1
=> (4.5, 0.375, 1.25)

SELECT ROUND(f, 1) * 0.11 FROM floats WHERE id = 1
=> unsupported: more places than it shows

SELECT COALESCE(ROUND(f, 1), id) / 7 FROM floats WHERE id = 1
=> unsupported: more places than it shows

SELECT SUM(DISTINCT CEIL(f)) FROM floats
=> unsupported: rounding a very large float

SELECT SUM(f) OVER (ORDER BY id ROWS 1 PRECEDING) FROM floats WHERE id < 3
=> unsupported: sliding frame

SELECT AVG(2.5 / 3) OVER () FROM floats WHERE id = 1
=> (0.833333333)

SELECT CAST(s AS CHAR) + 0 FROM floats
=> unsupported: not read by its digits

SELECT GREATEST(f, GREATEST(s, ' 12 ')) FROM floats
=> unsupported: not read by its digits

SELECT (id <= ANY (SELECT a FROM r)) IS NULL FROM floats
=> unsupported: ANY or ALL as a value

SELECT DATE '2020-01-31' <= id * 2147483648 FROM floats
=> unsupported: as a date

SELECT ROUND(TIMESTAMP '2020-01-31 10:00:00')
=> unsupported: rounding a timestamp

CREATE TABLE tokens (k UUID)
=> ok

INSERT INTO tokens VALUES ('00000001-0000-4000-8000-000000000002')
=> ok

SELECT k = '00000001-0000-4000-8000-000000000002' FROM tokens
=> (1)

SELECT k = '00000001000040008000000000000002' FROM tokens
=> unsupported: not written as one

SELECT k < '00000002-0000-4000-8000-000000000001' FROM tokens
=> unsupported: ordering values of the type uuid

SELECT f | 0 FROM floats
=> unsupported: on texts or floats

SELECT a / 3 * 3 IN (a, 0), TIMESTAMP '2020-01-31 00:00:00' + INTERVAL 2 * a / 3 SECOND FROM r WHERE a = 1
=> (0, 2020-01-31 00:00:00.6666)

SELECT SUM(FLOOR(a + 9223372036854775800)) > 0 FROM r
=> (1)

CREATE TABLE prices (f DOUBLE(6, 2))
=> ok

INSERT INTO prices VALUES (-0.05)
=> unsupported: does not store exactly

INSERT INTO prices VALUES (2.5)
=> ok

SELECT COALESCE(f, 1e0) / 8 FROM prices
=> (0.3125)

SELECT NOT a / 16777217 FROM r WHERE a = 2
=> (0)

SELECT CONCAT(ROUND(CEIL(a / 2), 3)) FROM r
=> unsupported: the text of a choice among numbers
