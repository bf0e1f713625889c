CREATE TABLE customers (id INT PRIMARY KEY, name TEXT NOT NULL, email TEXT UNIQUE, city TEXT);
CREATE TABLE products (id INT PRIMARY KEY, price NUMERIC, cost NUMERIC);
CREATE TABLE orders (
  id INT PRIMARY KEY,
  customer INT NOT NULL REFERENCES customers,
  product INT REFERENCES products,
  amount INT);
CREATE TABLE lines (invoice INT, n INT, note TEXT, PRIMARY KEY (invoice, n));
CREATE TABLE returns (invoice INT NOT NULL, n INT NOT NULL, FOREIGN KEY (invoice, n) REFERENCES lines);
