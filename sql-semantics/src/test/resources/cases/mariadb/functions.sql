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
