-- Dates among texts and numbers. Rows are as MariaDB 10.11 gives them.

CREATE TABLE t (d DATE, m DATETIME, s VARCHAR(20))
=> ok

INSERT INTO t VALUES ('2020-02-29', '2020-03-01 10:00:05', '20-2-29'), ('2021-01-03', NULL, 'soon'), (NULL, NULL, '')
=> ok

-- A text need not be a real date to be compared with one, and one that is nothing like it is zero.

SELECT d = s, m > s, IFNULL(d, 0) < DATE '2020-03-01', DATE_FORMAT(d, '%Y-%m-01') < d FROM t
=> (NULL, NULL, 1, NULL) (0, NULL, 0, 1) (1, 1, 1, 1)

SELECT d > '2020-01-01 at noon' FROM t
=> unsupported: reading a date

SELECT m + 0, m - TIMESTAMP(d) FROM t
=> (NULL, NULL) (NULL, NULL) (20200301100005, 72100005)

SELECT m > 20200101 FROM t
=> unsupported: timestamp with a number

SELECT DATEDIFF(d, 20200201), DATEDIFF(d + 1, d) FROM t
=> (NULL, NULL) (28, NULL) (337, 1)

SELECT LEAST(d, '2020-3-1'), GREATEST(d, m) FROM t
=> (NULL, NULL) ('2020-02-29', 2020-03-01 10:00:05) ('2020-03-01', NULL)

SELECT WEEK(d, 1), WEEK(d, 2), WEEK(d, 3), YEARWEEK(d, 1), PERIOD_DIFF(EXTRACT(YEAR_MONTH FROM d), 1912) FROM t
=> (NULL, NULL, NULL, NULL, NULL) (0, 1, 53, 202053, 13) (9, 8, 9, 202009, 2)

SELECT WEEK(d, 5) FROM t
=> unsupported: mode

SELECT STR_TO_DATE('01/02/2020', '%m/%d/%Y'), STR_TO_DATE('May 7, 2021', '%M %e, %Y')
=> (2020-01-02, 2021-05-07)

SELECT STR_TO_DATE(s, '%Y') FROM t
=> unsupported: STR_TO_DATE

SELECT DATE '2020-01-31' + INTERVAL 0.5 SECOND, DATE '2020-01-31' + INTERVAL 1.5 DAY, TIMESTAMPADD(MONTH, 1.5, DATE '2020-01-31')
=> (2020-01-31 00:00:00.5, 2020-02-02, 2020-03-31)

SELECT DATE '9999-12-31' + INTERVAL 1 DAY
=> unsupported: outside the years 1 to 9999

SELECT DATE '2020-01-31' - INTERVAL 9007199254740993 YEAR
=> unsupported: an interval of hundreds of thousands of years

SELECT DATE '2020-03-31' - INTERVAL 2 MINUTE
=> (2020-03-30 23:58:00)

-- A text stays a text when an interval is added to it.
SELECT '2021-05-01' + INTERVAL 1 DAY = '2021-5-2', DATE '2021-05-01' + INTERVAL 1 DAY = '2021-5-2', '2021-05-01' - INTERVAL 1 HOUR
=> (0, 1, '2021-04-30 23:00:00')

SELECT CONCAT(TIMESTAMP '2021-05-01 08:00:00.10' + INTERVAL 1 DAY)
=> ('2021-05-02 08:00:00.10')

SELECT (INTERVAL 1 DAY + DATE '2021-05-01') = '2021-05-02', '2021-05-02' LIKE ('2021-05-01' + INTERVAL 1 DAY)
=> (1, 1)

SELECT INTERVAL 1 DAY + DATE '2021-05-01' = '2021-05-02'
=> unsupported: begins with INTERVAL

SELECT TIMESTAMP '2021-05-01 00:00:00' IN (20210501, 1)
=> unsupported: dates among values of other types

-- This is read as twenty minutes and twenty seconds.
SELECT SECOND('2020-02-29')
=> unsupported: as a time of day
