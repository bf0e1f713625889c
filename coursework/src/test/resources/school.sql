CREATE TABLE students (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL, major VARCHAR(20), age INT);
CREATE TABLE exams (student INT NOT NULL REFERENCES students (id), course VARCHAR(20) NOT NULL, grade INT);
