-- Where MariaDB differs from MySQL.

SELECT 'a' = 'A ', 'a ' < 'a', 'a ' IN ('a'), 'a ' LIKE 'a', instr('a ', ' '), '' = ' '
=> (1, 0, 1, 0, 2, 1)

SELECT COUNT(DISTINCT s), COUNT(*) FROM (SELECT 'a' AS s UNION ALL SELECT 'a ') t
=> (1, 2)

CREATE TABLE w (a INT)
=> ok

SELECT a, COUNT(*) FROM w GROUP BY a WITH ROLLUP
=> no rows

INSERT INTO w VALUES (1), (2)
=> ok

-- A window's ORDER BY prefers an item to a column.
SELECT -a AS a, RANK() OVER (ORDER BY a), RANK() OVER (ORDER BY a + 0) FROM w
=> (-2, 1, 2) (-1, 2, 1)
