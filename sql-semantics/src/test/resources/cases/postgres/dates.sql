-- Dates, timestamps and intervals.

CREATE TABLE t (d DATE, m TIMESTAMP)
=> ok

INSERT INTO t VALUES ('2020-01-31', '2020-02-29 13:30:05.25'), (NULL, NULL)
=> ok

SELECT d + 1, 1 + d, d - 31, d - DATE '2019-12-31', d - '2020-01-01' FROM t
=> (NULL, NULL, NULL, NULL, NULL) (2020-02-01, 2020-02-01, 2019-12-31, 31, 30)

SELECT d + INTERVAL '1 month', d - INTERVAL '1' YEAR, m + INTERVAL '1 year 2 days', m + '90 minutes', INTERVAL '1 day' + d FROM t
=> (NULL, NULL, NULL, NULL, NULL) (2020-02-29 00:00:00, 2019-01-31 00:00:00, 2021-03-02 13:30:05.25, 2020-02-29 15:00:05.25, 2020-02-01 00:00:00)

SELECT m - d, m - TIMESTAMP '2020-03-01 00:00', d < m, d = TIMESTAMP '2020-01-31 00:00', d BETWEEN '2020-01-01' AND '2020-02-01' FROM t
=> (NULL, NULL, NULL, NULL, NULL) (29 days 13:30:05.25, -10:29:54.75, true, true, true)

SELECT INTERVAL '1 day' * 2, 1.5 * INTERVAL '1 month', - INTERVAL '2 hours', INTERVAL '1 mon' - INTERVAL '1 day', INTERVAL '1 day 02:30', INTERVAL '1.5' SECOND
=> (2 days, 1 mon 15 days, -02:00:00, 1 mon -1 days, 1 day 02:30:00, 00:00:01.5)

SELECT INTERVAL '1 month' = INTERVAL '30 days', INTERVAL '25 hours' > INTERVAL '1 day'
=> (true, true)

SELECT EXTRACT(YEAR FROM d), EXTRACT(QUARTER FROM d), EXTRACT(MONTH FROM m), EXTRACT(DAY FROM m), EXTRACT(YEAR FROM d) / 8 FROM t
=> (NULL, NULL, NULL, NULL, NULL) (2020, 1, 2, 29, 252.5)

SELECT EXTRACT(DOW FROM d), EXTRACT(ISODOW FROM d + 2), EXTRACT(DOY FROM m), EXTRACT(WEEK FROM d) FROM t
=> (NULL, NULL, NULL, NULL) (5, 7, 60, 5)

SELECT EXTRACT(HOUR FROM m), EXTRACT(MINUTE FROM m), EXTRACT(SECOND FROM m), date_part('month', d) FROM t
=> (NULL, NULL, NULL, NULL) (13, 30, 5.25, 1)

SELECT EXTRACT(EPOCH FROM d), EXTRACT(EPOCH FROM m - d), EXTRACT(EPOCH FROM INTERVAL '13 months') FROM t
=> (NULL, NULL, 34149600) (1580428800, 2554205.25, 34149600)

SELECT date_trunc('year', m), date_trunc('quarter', m), date_trunc('month', d), date_trunc('week', m), date_trunc('day', m), date_trunc('hour', m) FROM t
=> (NULL, NULL, NULL, NULL, NULL, NULL) (2020-01-01 00:00:00, 2020-01-01 00:00:00, 2020-01-01 00:00:00, 2020-02-24 00:00:00, 2020-02-29 00:00:00, 2020-02-29 13:00:00)

SELECT CAST(m AS DATE), date(m), CAST(d AS TIMESTAMP), d::text, m::text, make_date(2020, 2, 29), COALESCE(d, m) FROM t
=> (NULL, NULL, NULL, NULL, NULL, 2020-02-29, NULL) (2020-02-29, 2020-02-29, 2020-01-31 00:00:00, '2020-01-31', '2020-02-29 13:30:05.25', 2020-02-29, 2020-01-31 00:00:00)

SELECT MIN(d), MAX(m) FROM t
=> (2020-01-31, 2020-02-29 13:30:05.25)

SELECT DATE '2021-02-29'
=> error: not a valid date

SELECT DATE '0000-01-01'
=> error: not a valid date

SELECT make_date(2021, 13, 1)
=> error: out of range

SELECT d + d FROM t
=> error: integer

SELECT d = 1 FROM t
=> error: do not match

SELECT CURRENT_DATE
=> unsupported: does not depend on the database alone

SELECT CAST(m - d AS TEXT) FROM t
=> unsupported: interval

SELECT to_char(d, 'YYYY-MM'), to_char(m, 'DD.MM.YYYY HH24:MI:SS'), CAST('1 day' AS INTERVAL) FROM t
=> (NULL, NULL, 1 day) ('2020-01', '29.02.2020 13:30:05', 1 day)

SELECT to_char(d, 'Mon') FROM t
=> unsupported: to_char

SELECT EXTRACT(DAY FROM m - d), date_part('day', d - m) FROM t
=> (NULL, NULL) (29, -29)

SELECT DATE 'Jan 1, 2020'
=> unsupported: as a date

SELECT TIMESTAMP '2020-01-01 00:00:00.5' - TIMESTAMP '2020-01-03'
=> (-1 days -23:59:59.5)
