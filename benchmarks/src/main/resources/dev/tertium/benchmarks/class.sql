CREATE TABLE students (id INT PRIMARY KEY, name TEXT NOT NULL, major TEXT, age INT);
CREATE TABLE courses (id INT PRIMARY KEY, title TEXT NOT NULL, credits INT NOT NULL, dept TEXT);
CREATE TABLE exams (
  student INT NOT NULL REFERENCES students, course INT NOT NULL REFERENCES courses, grade INT,
  PRIMARY KEY (student, course));

-- Below each heading stands the model answer, and then other right answers.
-- Q1
SELECT s.name, s.age FROM students s WHERE (s.major <> 'CS' OR s.major IS NULL) AND s.age >= 20;
SELECT s.name, s.age FROM students s WHERE s.age > 19 AND s.major IS DISTINCT FROM 'CS';
SELECT s.name, s.age FROM students s WHERE s.age >= 20 AND s.id NOT IN (SELECT t.id FROM students t WHERE t.major = 'CS');
-- Q2
SELECT DISTINCT s.name FROM students s JOIN exams e ON e.student = s.id JOIN courses c ON c.id = e.course WHERE c.dept = 'Maths' AND e.grade > 80;
SELECT DISTINCT s.name FROM students s, exams e, courses c WHERE s.id = e.student AND e.course = c.id AND e.grade > 80 AND c.dept = 'Maths';
SELECT DISTINCT s.name FROM students s WHERE s.id IN (SELECT e.student FROM exams e JOIN courses c ON e.course = c.id WHERE c.dept = 'Maths' AND e.grade > 80);
-- Q3
SELECT c.id, c.title, COUNT(e.student) FROM courses c LEFT JOIN exams e ON e.course = c.id GROUP BY c.id, c.title ORDER BY c.id DESC;
SELECT c.id, c.title, COUNT(e.course) FROM exams e RIGHT JOIN courses c ON c.id = e.course GROUP BY c.title, c.id ORDER BY 1 DESC;
SELECT c.id, c.title, (SELECT COUNT(*) FROM exams e WHERE e.course = c.id) FROM courses c ORDER BY c.id DESC;
-- Q4
SELECT s.id, s.name FROM students s WHERE NOT EXISTS (SELECT * FROM exams e WHERE e.student = s.id AND e.grade < 50);
SELECT s.id, s.name FROM students s WHERE s.id NOT IN (SELECT e.student FROM exams e WHERE e.grade < 50);
SELECT s.id, s.name FROM students s LEFT JOIN exams e ON e.student = s.id AND e.grade < 50 WHERE e.student IS NULL;
-- Q5
SELECT e.student, SUM(c.credits) FROM exams e JOIN courses c ON c.id = e.course WHERE e.grade >= 50 GROUP BY e.student HAVING COUNT(*) >= 2;
SELECT s.id, SUM(c.credits) FROM students s JOIN exams e ON s.id = e.student JOIN courses c ON e.course = c.id WHERE e.grade >= 50 GROUP BY s.id HAVING COUNT(e.course) > 1;
SELECT e.student, SUM(c.credits) FROM courses c, exams e WHERE c.id = e.course AND e.grade > 49 GROUP BY e.student HAVING COUNT(*) > 1;
