SELECT id FROM customers c WHERE NOT EXISTS (SELECT * FROM orders WHERE customer_id = c.id);
