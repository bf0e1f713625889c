-- Window functions and their frames.

CREATE TABLE w (id INTEGER, g TEXT, v INTEGER, d DATE)
=> ok

INSERT INTO w VALUES (1, 'a', 10, '2020-01-01'), (2, 'a', 10, '2020-01-02'), (3, 'a', 12, '2020-01-05'), (4, 'b', 15, '2020-01-06'), (5, 'b', NULL, NULL)
=> ok

SELECT id, ROW_NUMBER() OVER (PARTITION BY g ORDER BY id DESC), RANK() OVER (ORDER BY v), DENSE_RANK() OVER (ORDER BY v) FROM w
=> (1, 3, 1, 1) (2, 2, 1, 1) (3, 1, 3, 2) (4, 2, 4, 3) (5, 1, 5, 4)

SELECT id, NTILE(2) OVER (ORDER BY id), NTILE(3) OVER (ORDER BY id), NTILE(9) OVER (ORDER BY id), NTILE(NULL) OVER (ORDER BY id) FROM w
=> (1, 1, 1, 1, NULL) (2, 1, 1, 2, NULL) (3, 1, 2, 3, NULL) (4, 2, 2, 4, NULL) (5, 2, 3, 5, NULL)

SELECT id, PERCENT_RANK() OVER (ORDER BY v), CUME_DIST() OVER (ORDER BY v), PERCENT_RANK() OVER (PARTITION BY id) FROM w
=> (1, 0, 0.4, 0) (2, 0, 0.4, 0) (3, 0.5, 0.6, 0) (4, 0.75, 0.8, 0) (5, 1, 1, 0)

SELECT id, LAG(v) OVER o, LEAD(v, 2) OVER o, LAG(v, 1, 0) OVER o, LEAD(v, -1) OVER o, LEAD(v, NULL) OVER o FROM w WINDOW o AS (ORDER BY id)
=> (1, NULL, 12, 0, NULL, NULL) (2, 10, 15, 10, 10, NULL) (3, 10, NULL, 10, 10, NULL) (4, 12, NULL, 12, 12, NULL) (5, 15, NULL, 15, 15, NULL)

SELECT id, FIRST_VALUE(v) OVER o, LAST_VALUE(v) OVER o, NTH_VALUE(v, 3) OVER o, NTH_VALUE(v, NULL) OVER o FROM w WINDOW o AS (ORDER BY id)
=> (1, 10, 10, NULL, NULL) (2, 10, 10, NULL, NULL) (3, 10, 12, 12, NULL) (4, 10, 15, 12, NULL) (5, 10, NULL, 12, NULL)

SELECT id, SUM(v) OVER (), SUM(v) OVER (PARTITION BY g), SUM(v) OVER (ORDER BY v), AVG(v) OVER (PARTITION BY g) FROM w
=> (1, 47, 32, 20, 10.6666666667) (2, 47, 32, 20, 10.6666666667) (3, 47, 32, 32, 10.6666666667) (4, 47, 15, 47, 15) (5, 47, 15, 47, 15)

SELECT id, SUM(v) OVER (ORDER BY id ROWS 1 PRECEDING), COUNT(*) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM w
=> (1, 10, 4) (2, 20, 3) (3, 22, 2) (4, 27, 1) (5, 15, 0)

SELECT id, COUNT(*) OVER (ORDER BY v RANGE BETWEEN 2 PRECEDING AND CURRENT ROW), COUNT(*) OVER (ORDER BY v DESC RANGE 3 PRECEDING) FROM w
=> (1, 2, 3) (2, 2, 3) (3, 3, 2) (4, 1, 1) (5, 1, 1)

SELECT id, COUNT(*) OVER (ORDER BY v GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM w
=> (1, 3) (2, 3) (3, 4) (4, 3) (5, 2)

SELECT id, COUNT(*) OVER (ORDER BY d RANGE INTERVAL '1 day' PRECEDING) FROM w
=> (1, 1) (2, 2) (3, 1) (4, 2) (5, 1)

SELECT id, COUNT(*) FILTER (WHERE v > 10) OVER (p ORDER BY id) FROM w WINDOW p AS (PARTITION BY g)
=> (1, 0) (2, 0) (3, 1) (4, 1) (5, 1)

SELECT g, SUM(v), RANK() OVER (ORDER BY SUM(v)), SUM(COUNT(*)) OVER () FROM w GROUP BY g
=> ('a', 32, 2, 5) ('b', 15, 1, 5)

SELECT DISTINCT g, COUNT(*) OVER (PARTITION BY g) FROM w
=> ('a', 3) ('b', 2)

SELECT id FROM w ORDER BY ROW_NUMBER() OVER (ORDER BY id DESC)
=> (5) (4) (3) (2) (1)

SELECT id FROM w WHERE RANK() OVER () = 1
=> error: window function

SELECT SUM(RANK() OVER ()) FROM w
=> error: window function

SELECT SUM(RANK() OVER ()) OVER () FROM w
=> error: window function

SELECT RANK() OVER missing FROM w
=> error: no window

SELECT NTILE(0) OVER () FROM w
=> error: positive

SELECT SUM(v) OVER (ROWS UNBOUNDED FOLLOWING) FROM w
=> error: frame

SELECT id, string_agg(g, ',') OVER (ORDER BY id DESC), COUNT(*) OVER (ORDER BY id ROWS 0.6 PRECEDING) FROM w
=> (1, 'b,b,a,a,a', 1) (2, 'b,b,a,a', 2) (3, 'b,b,a', 2) (4, 'b,b', 2) (5, 'b', 2)

SELECT NTILE(id) OVER () FROM w
=> unsupported: buckets

WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 11) SELECT NTILE(4) OVER (ORDER BY i), NTILE(5) OVER (ORDER BY i) FROM n
=> (1, 1) (1, 1) (1, 1) (2, 2) (2, 2) (2, 3) (3, 3) (3, 4) (3, 4) (4, 5) (4, 5)
