-- SQLite's functions at the edges of their domains.

SELECT sqrt(-1), ln(0), power(-1, 0.5), sqrt('4'), sqrt('a'), sign('1a'), floor('1.5')
=> (NULL, NULL, NULL, 2, NULL, NULL, 1)

SELECT date('2020-01-31', 'weekday 0'), datetime('2020-01-31', '+1.5 days'), datetime(1600000000, 'unixepoch'), date(2459000.5), date(-2)
=> ('2020-02-02', '2020-02-01 12:00:00', '2020-09-13 12:26:40', '2020-05-31', NULL)

SELECT strftime('%f', '2020-01-01 00:00:01.1236'), time('23:59:59.9996')
=> ('01.124', '23:59:59')

SELECT date(0)
=> unsupported: before the year 0

SELECT (0.1 + 0.2) || ''
=> unsupported: versions of SQLite differ

SELECT round(2.675, 2)
=> unsupported: versions of SQLite differ

SELECT substr('a', 1, 2147483648)
=> unsupported: beyond 32 bits

CREATE TABLE t (a INTEGER, s TEXT)
=> ok

INSERT INTO t VALUES (1, 'b'), (3, 'a'), (2, 'c')
=> ok

SELECT s, MAX(a) FROM t
=> ('a', 3)

SELECT s FROM (SELECT s, MAX(a) FROM t)
=> ('a')

CREATE TABLE u (s TEXT COLLATE NOCASE)
=> ok

INSERT INTO u VALUES ('a'), ('d')
=> ok

SELECT s FROM u INTERSECT SELECT s FROM t
=> ('a')

SELECT replace('ab', '', NULL), replace('ab', 'b', NULL)
=> ('ab', NULL)

-- A text that is no number makes a sum a float.
SELECT (SELECT sum(s) / 2 FROM (SELECT '3' AS s)), (SELECT sum(s) / 2 FROM (SELECT '3 kg' AS s))
=> (1, 1.5)

SELECT 'a' UNION ALL SELECT 'b' EXCEPT SELECT 'A' COLLATE NOCASE
=> ('b')
