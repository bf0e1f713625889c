-- Q1
SELECT name FROM students WHERE NOT major = 'CS';

-- Q2
SELECT id, COUNT(student) FROM students LEFT JOIN exams ON id = student GROUP BY id;
-- or maybe
SELECT id, COUNT(student) FROM students LEFT JOIN exams ON id = student GROUP BY id ORDER BY id DESC;
