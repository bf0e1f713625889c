-- tertium assignment 1
-- title: Week 3, NULLs and joins
-- partial: 50%

CREATE TABLE students (id INT PRIMARY KEY, name TEXT NOT NULL, major TEXT);
CREATE TABLE exams (student INT NOT NULL REFERENCES students, course TEXT NOT NULL, grade INT);
INSERT INTO students VALUES (1, 'Noether', 'Maths'), (2, 'Hopper', 'CS'), (3, 'Codd', NULL);
INSERT INTO exams VALUES (1, 'Logic', 90), (2, 'Logic', 75), (2, 'Databases', NULL);

-- Q1: Not in CS
-- List the names of the students who do not major in CS, including those with no major yet.
SELECT name FROM students WHERE major <> 'CS' OR major IS NULL;

-- Q2: Exams of each student
-- Give each student's id and number of exams, which may be 0, in descending order of id.
-- points: 2
-- forbid: subqueries
SELECT s.id, COUNT(e.student)
FROM students s LEFT JOIN exams e ON e.student = s.id
GROUP BY s.id
ORDER BY s.id DESC;

-- Q3: No exam yet
-- In relational algebra, give the ids of the students who have taken no exam.
-- language: algebra
π id (students) − π student (exams)
