-- Integers, decimals and floats, and the casts between them.

SELECT 1 + 2 * 3, (1 + 2) * 3, 10 - 2 - 3, - 2 * - 3, + 1, 1 + NULL
=> (7, 9, 5, 6, 1, NULL)

SELECT 7 / 2, -7 / 2, 7 % 3, -7 % 3, 7 % -3, mod(7, 2), div(7.5, 2)
=> (3, -3, 1, -1, 1, 1, 3)

SELECT 7 / 2.0, 1 / 3.0, 7.5 % 2, 0.1 + 0.2, 1.5 * 1.5, 1e2, .5
=> (3.5, 0.333333333333, 1.5, 0.3, 2.25, 100, 0.5)

SELECT CAST(1 / 3.0 AS TEXT), CAST(10 / 4.0 AS TEXT), CAST(1.50 AS TEXT), CAST(1.5 * 2.0 AS TEXT), CAST(100000 / 3.0 AS TEXT)
=> ('0.33333333333333333333', '2.5000000000000000', '1.50', '3.00', '33333.333333333333')

SELECT CAST(1 AS DOUBLE PRECISION) / 4, 1.5 + CAST(1 AS FLOAT), 0.1::float + 0.2::float = 0.3::float
=> (0.25, 2.5, false)

SELECT 1e15::float::text, 123456.5::float::text, 0.00001::float::text, 2::float::text
=> ('1e+15', '123456.5', '1e-05', '2')

SELECT abs(-2), abs(-2.5), sign(-3), sign(2.5), sign(3) / 2
=> (2, 2.5, -1, 1, 0.5)

SELECT round(2.5), round(-2.5), round(2.5::float), round(3.5::float), round(1.255, 2), round(1250, -2), round(5) / 2
=> (3, -3, 2, 4, 1.26, 1300, 2.5)

SELECT floor(-1.5), ceil(-1.5), ceiling(1.2), trunc(-1.7), trunc(1.789, 1), floor(7) / 2
=> (-2, -1, 2, -1, 1.7, 3.5)

SELECT power(2, 10), power(1.1, 2), 2 ^ 3 ^ 2, -2 ^ 2, sqrt(16), sqrt(2.25), exp(0), ln(1), log(1000), log10(100.0), pi()
=> (1024, 1.21, 64, 4, 4, 1.5, 1, 0, 3, 2, 3.14159265359)

SELECT CAST(2.5 AS INTEGER), CAST(-2.5 AS INTEGER), CAST(2.5::float AS INTEGER), CAST(' 12 ' AS INTEGER), CAST(TRUE AS INTEGER)
=> (3, -3, 2, 12, 1)

SELECT CAST(1.255 AS NUMERIC(5, 2)), CAST(7 AS NUMERIC(3, 1))::text, CAST('1.5' AS DECIMAL), CAST(1.5 AS NUMERIC(3))
=> (1.26, '7.0', 1.5, 2)

SELECT CAST(2 AS BOOLEAN), CAST(0 AS BOOLEAN), 'yes'::boolean, TRUE::text, CAST(NULL AS INTEGER)
=> (true, false, true, 'true', NULL)

SELECT '2' + 1, 2147483648 + 1, 2147483647::bigint + 1
=> (3, 2147483649, 2147483648)

SELECT 1 / 0
=> error: division by zero

SELECT 1.5 % 0
=> error: division by zero

SELECT 9223372036854775807 + 1
=> error: out of range

SELECT CAST(70000 AS SMALLINT)
=> error: out of range

SELECT CAST(100 AS NUMERIC(3, 1))
=> error: out of range

SELECT CAST('1.5' AS INTEGER)
=> error: not a valid integer

SELECT 'x' + 1
=> error: not a valid

SELECT TRUE + 1
=> error: boolean

SELECT sqrt(-1)
=> error: finite

SELECT ln(0)
=> error: finite

SELECT abs(1, 2)
=> error: 1 argument

SELECT NULLIF(1, 2.0) / 2, NULLIF(1, 2) / 2, NULLIF('01', 1)
=> (0.5, 0, NULL)

SELECT 0.1::real = 0.1, 0.5::real = 0.5, CAST(16777217 AS REAL) = 16777217
=> (false, true, false)

SELECT n & 6, n | 1 + 1, n ISNULL, n NOTNULL FROM (VALUES (5), (-1), (NULL)) v (n)
=> (NULL, NULL, true, false) (4, 7, false, true) (6, -1, false, true)

WITH RECURSIVE q (n) AS (SELECT CAST(2 AS NUMERIC) UNION ALL SELECT n * n FROM q) SELECT count(*) FROM q
=> error: too many digits

SELECT power(2.0, 60) = 1152921504606846976, sqrt(2.0)::text, ln(1.001)::text, exp(50.0)::text, log(2, 8)::text, power(2, 0.5)::text, scale(1.50)
=> (true, '1.414213562373095', '0.0009995003330835332', '5184705528587072464087.5', '3.0000000000000000', '1.4142135623730950', 2)

SELECT ln(0.0)
=> error: logarithm

SELECT exp(1000.0)
=> unsupported: more than 200 digits

SELECT CAST(1 % 1.25 AS TEXT)
=> ('1.00')

-- A product of reals is a real, and so is its sum.
SELECT SUM(f * f) + 1.0 FROM (VALUES (0.1::real), (0.5::real)) t (f)
=> (1.25999999046)
