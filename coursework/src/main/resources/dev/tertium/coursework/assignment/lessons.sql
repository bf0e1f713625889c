-- tertium assignment 1
-- title: Lessons
-- dialect: postgres

-- Q1: Three ways to subtract
-- Which values of `r.a` are not in `s`? SQL can ask with `NOT IN`, with `NOT EXISTS` or with `EXCEPT`, and on
-- these three rows the three answers differ.
--
-- A comparison with NULL is neither TRUE nor FALSE but UNKNOWN, and WHERE keeps only what is TRUE. `1 NOT IN
-- (NULL)` means `1 <> NULL`, so one NULL in `s` empties the result. `EXISTS` is never UNKNOWN, and `EXCEPT`
-- takes two NULLs to be the same.
-- id: not-in
-- name: NOT IN
-- exercise: Return every row of `r` for which `s` has no row with an equal `a`. Here that is both 1 and NULL.
-- advice: Ask whether there is a row in `s` with `s.a = r.a`, and negate that with `NOT EXISTS`.
-- tables:
CREATE TABLE r (a INTEGER);
CREATE TABLE s (a INTEGER);
INSERT INTO r VALUES (1), (NULL);
INSERT INTO s VALUES (NULL);
-- start:
SELECT a FROM r
WHERE a NOT IN (SELECT a FROM s)
-- answer:
SELECT a FROM r WHERE NOT EXISTS (SELECT * FROM s WHERE s.a = r.a)

-- Q2: Tautologies that are not
-- In Boolean logic `1 = 1`, `a = a` and `a = b OR a <> b` are all simply true. In SQL they are three different
-- filters: the first keeps every row, the second drops those where `a` is NULL, and the third also drops those
-- where `b` is.
--
-- The law of the excluded middle fails because there is a third value: UNKNOWN OR UNKNOWN is UNKNOWN. Choose a
-- row under Evaluation to see each part.
-- id: excluded-middle
-- name: A = A
-- exercise: Return the rows in which `a` and `b` are not the same, where NULL is the same as NULL and as nothing else.
-- advice: Add the cases in which just one side `IS NULL`, or use `IS DISTINCT FROM`.
-- tables:
CREATE TABLE r (a INTEGER, b INTEGER);
INSERT INTO r VALUES (1, 1), (1, 2), (1, NULL), (NULL, NULL);
-- start:
SELECT a, b FROM r
WHERE a = b OR a <> b
-- answer:
SELECT a, b FROM r WHERE a IS DISTINCT FROM b

-- Q3: A join multiplies
-- A SQL table is a bag: it holds each row some number of times. A product (×) multiplies those numbers, a
-- projection (Σ) adds up the rows that become equal, and only DISTINCT (‖·‖) brings them down to one.
--
-- So this join lists Ada once for each of her orders. DISTINCT is no cure: it would also merge the two customers
-- who are both called Ada.
-- id: bags
-- name: Bags
-- exercise: Return one name for each customer who has an order.
-- advice: A condition never repeats a row. Move `orders` into a subquery under `IN` or `EXISTS`.
-- tables:
CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE orders (customer_id INTEGER);
INSERT INTO customers VALUES (1, 'Ada'), (2, 'Ada'), (3, 'Codd');
INSERT INTO orders VALUES (1), (1), (2);
-- start:
SELECT name
FROM customers JOIN orders ON customer_id = id
-- answer:
SELECT name FROM customers WHERE id IN (SELECT customer_id FROM orders)

-- Q4: ON is not WHERE
-- A left join (⟕) keeps each left row that finds no partner, and pads it with NULLs. WHERE comes afterwards and
-- sees those NULLs: `total > 100` is UNKNOWN on a padded row, so the row goes again and the outer join has
-- become an inner one.
--
-- Choose the ⟕ node to see Codd's padded row, then the σ above it to see it dropped.
-- id: outer-joins
-- name: Outer joins
-- exercise: Return every customer's name with the total of each of their orders over 100, or with NULL if they have none.
-- advice: A condition in ON decides who is a partner, and never removes a left row.
-- tables:
CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE orders (customer_id INTEGER, total INTEGER);
INSERT INTO customers VALUES (1, 'Ada'), (2, 'Boole'), (3, 'Codd');
INSERT INTO orders VALUES (1, 250), (2, 40);
-- start:
SELECT name, total
FROM customers LEFT JOIN orders ON customer_id = id
WHERE total > 100
-- answer:
SELECT name, total FROM customers LEFT JOIN orders ON customer_id = id AND total > 100

-- Q5: Aggregates skip NULLs
-- `COUNT(*)` counts rows, but `COUNT(grade)`, `SUM(grade)` and the other aggregates first throw away the NULLs.
-- The sum of no values is NULL, not 0.
--
-- GROUP BY, on the other hand, puts all NULL keys in one group, although `NULL = NULL` is not TRUE.
-- id: aggregates
-- name: Aggregates
-- exercise: Return each course with the number of its exams that have been graded. A course with no grades yet has 0.
-- advice: Filtering with WHERE would lose that course. Count the column instead of the rows.
-- tables:
CREATE TABLE exams (course TEXT, grade INTEGER);
INSERT INTO exams VALUES ('logic', 1), ('logic', NULL), ('algebra', NULL), (NULL, 2), (NULL, 3);
-- start:
SELECT course, COUNT(*), SUM(grade)
FROM exams GROUP BY course
-- answer:
SELECT course, COUNT(grade) FROM exams GROUP BY course

-- Q6: The group that is not there
-- We want the parts whose `stock` equals the number of their deliveries. This query counts the deliveries of
-- each part first, and then joins. Optimisers were once advised to rewrite subqueries in just this way.
--
-- But GROUP BY makes no group for a part without deliveries, so its count of 0 never appears and part 2 is lost.
-- An aggregate without GROUP BY always gives one row, even from none.
-- id: count-bug
-- name: The COUNT bug
-- exercise: Return the `id` of each part whose stock equals the number of its deliveries, also if that is 0.
-- advice: Compare `stock` with a correlated `(SELECT COUNT(*) …)`.
-- tables:
CREATE TABLE parts (id INTEGER PRIMARY KEY, stock INTEGER);
CREATE TABLE deliveries (part INTEGER);
INSERT INTO parts VALUES (1, 2), (2, 0), (3, 5);
INSERT INTO deliveries VALUES (1), (1), (3);
-- start:
SELECT id
FROM parts, (SELECT part, COUNT(*) AS n FROM deliveries GROUP BY part) AS d
WHERE d.part = id AND d.n = stock
-- answer:
SELECT id FROM parts WHERE stock = (SELECT COUNT(*) FROM deliveries WHERE part = id)

-- Q7: Two truth values are enough
-- Suppose that a comparison with NULL were simply FALSE. That is 2VL, and under a NOT it gives other results, as
-- you see below.
--
-- Yet the third value adds no power. For each condition c there is a Boolean one, tt(c), that says “c is TRUE”,
-- and another, ff(c), that says “c is FALSE”. NOT swaps them: tt(NOT c) = ff(c), and ff(a = b) requires that
-- neither side is NULL.
-- id: two-values
-- name: Eliminating 3VL
-- exercise: Rewrite the query so that under 2VL it returns what it now returns under 3VL. Your answer is marked in 2VL.
-- advice: ff(c OR d) is ff(c) AND ff(d). The tt translation below shows one way.
-- logic: 2vl
-- tables:
CREATE TABLE r (a INTEGER, b INTEGER);
INSERT INTO r VALUES (1, 1), (1, 2), (1, NULL), (NULL, 2);
-- start:
SELECT a, b FROM r
WHERE NOT (a = b OR b > 5)
-- answer:
SELECT a, b FROM r WHERE a <> b AND b <= 5

-- Q8: Where did this row come from?
-- Give each stored row a variable instead of a count, and run the same query. A join multiplies, a union or
-- projection adds, and each result row gets a polynomial: `f1·f2 + f3` says “from rows 1 and 2 together, or from
-- row 3”.
--
-- Set every variable to 1 and you have SQL's bag; set one to 0 and you see what deleting that row would do.
-- Switch the semiring to Tropical, and the same sum and product find the least `cost`.
-- id: provenance
-- name: Provenance
-- exercise: Return the origin and destination of each trip of one flight or two. From Rome to Oslo should get `f1·f2 + f3`.
-- advice: Join `f` with itself, and add the direct flights with `UNION ALL`.
-- semiring: provenance
-- tables:
CREATE TABLE f (origin TEXT, destination TEXT, cost INTEGER);
INSERT INTO f VALUES ('Rome', 'Bern', 60), ('Bern', 'Oslo', 90), ('Rome', 'Oslo', 200);
-- start:
SELECT x.origin, y.destination
FROM f x JOIN f y ON x.destination = y.origin
-- answer:
SELECT origin, destination FROM f UNION ALL SELECT x.origin, y.destination FROM f x JOIN f y ON x.destination = y.origin
