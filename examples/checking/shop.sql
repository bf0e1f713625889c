CREATE TABLE customers (id INT PRIMARY KEY, city VARCHAR(20));
CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT REFERENCES customers, total INT NOT NULL);
