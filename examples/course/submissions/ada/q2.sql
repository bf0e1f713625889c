school=# SELECT id, count(course) FROM students LEFT JOIN exams ON student = id
school-# GROUP BY id ORDER BY 1 DESC;
 id | count
----+-------
  3 |     0
  2 |     2
  1 |     1
(3 rows)
