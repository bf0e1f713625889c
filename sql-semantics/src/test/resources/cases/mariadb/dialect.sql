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

-- A search compares as many bytes as it looks for.
SELECT instr('café', 'e'), instr('café', 'È'), instr('the café', 'E'), 'a_' LIKE 'a\_' ESCAPE ''
=> (0, 4, 3, 1)

-- MariaDB takes this remainder for less than zero.
SELECT (a - 3.0) % 1 = 0 FROM w
=> unsupported: negative zero

-- Whether a quotient is rounded before it is summed depends on the plan.
SELECT SUM(a / 3) FROM w GROUP BY a
=> unsupported: quotient

SELECT CONCAT(1 / 2)
=> ('0.5000')
