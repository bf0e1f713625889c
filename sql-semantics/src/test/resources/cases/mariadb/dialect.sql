-- Where MariaDB differs from MySQL.

SELECT 'a' = 'A ', 'a ' < 'a', 'a ' IN ('a'), 'a ' LIKE 'a', instr('a ', ' '), '' = ' '
=> (1, 0, 1, 0, 2, 1)

SELECT COUNT(DISTINCT s), COUNT(*) FROM (SELECT 'a' AS s UNION ALL SELECT 'a ') t
=> (1, 2)
