CREATE TABLE emp (id INT, dept INT, pay NUMERIC, name TEXT);
CREATE TABLE dept (id INT, name TEXT);

SELECT d.name, AVG(e.pay) AS mean, COUNT(*)
FROM emp AS e
JOIN dept AS d ON e.dept = d.id
WHERE e.pay > 0 AND e.id NOT IN (1, 2)
GROUP BY d.name
HAVING COUNT(*) > 1
ORDER BY d.name DESC NULLS LAST
LIMIT 3 OFFSET 1;

SELECT emp.name, LAG(emp.pay) OVER (PARTITION BY emp.dept ORDER BY emp.id) AS x
FROM emp
JOIN dept ON emp.dept = dept.id
LEFT JOIN emp AS boss ON boss.id = dept.id;

SELECT (emp.id + 1) * 2 - (emp.dept - 1), -emp.id
FROM emp
WHERE emp.id >= ALL (SELECT dept.id FROM dept) OR emp.name IS NULL;

SELECT dept.id
FROM dept
LEFT JOIN LATERAL (SELECT emp.pay FROM emp WHERE emp.dept = dept.id) AS t ON t.pay > 1
EXCEPT ALL
SELECT emp.id
FROM emp;

SELECT t.n
FROM (
  SELECT emp.dept, COUNT(DISTINCT emp.name) AS n
  FROM emp
  GROUP BY emp.dept
) AS t
WHERE NOT EXISTS (SELECT 1 AS one FROM dept WHERE dept.id = t.dept);
