USE school;

Q1: SELECT name FROM students WHERE major <> ‘CS’

2) // count the exams
SELECT s.id, COUNT(*) FROM students s LEFT JOIN exams e ON s.id = e.student
GROUP BY s.id ORDER BY s.id DESC;

3) π id (students) ∩ π student (exams)
