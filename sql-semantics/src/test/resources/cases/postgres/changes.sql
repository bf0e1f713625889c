-- INSERT, UPDATE and DELETE. A statement that breaks a constraint names it and changes nothing.

CREATE TABLE p (id INTEGER PRIMARY KEY, name VARCHAR(3) NOT NULL DEFAULT 'x', code INTEGER UNIQUE, price NUMERIC(4, 1) CHECK (price > 0))
=> ok

CREATE TABLE c (p INTEGER REFERENCES p, n SMALLINT)
=> ok

INSERT INTO p VALUES (1, 'a', NULL, 1.25), (2, DEFAULT, NULL, NULL)
=> ok

INSERT INTO p (code, id) VALUES (7, 3)
=> ok

INSERT INTO c SELECT id, id * 2 FROM p WHERE id < 3
=> ok

INSERT INTO c DEFAULT VALUES
=> ok

INSERT INTO p (id) VALUES (4), (1)
=> error: p_pkey

INSERT INTO p (id, code) VALUES (4, 7)
=> error: p_code_key

INSERT INTO p (id, name) VALUES (4, NULL)
=> error: name

INSERT INTO p (id, name) VALUES (4, 'long')
=> error: name

INSERT INTO p (id, price) VALUES (4, 0)
=> error: p_price_check

INSERT INTO c VALUES (9, 0)
=> error: c_p_fkey

INSERT INTO c VALUES (1, 70000)
=> error: 70000

INSERT INTO c VALUES (1, 2, 3)
=> error: 3 values

DELETE FROM p WHERE id = 1
=> error: c_p_fkey

SELECT * FROM p
=> (1, 'a', NULL, 1.3) (2, 'x', NULL, NULL) (3, 'x', 7, NULL)

UPDATE c SET p = n / 2 + 1, n = p WHERE n < (SELECT MAX(n) FROM c)
=> ok

SELECT * FROM c
=> (NULL, NULL) (2, 1) (2, 4)

DELETE FROM c WHERE n <> 1
=> ok

SELECT * FROM c
=> (NULL, NULL) (2, 1)

DELETE FROM c
=> ok

SELECT COUNT(*) FROM c
=> (0)
