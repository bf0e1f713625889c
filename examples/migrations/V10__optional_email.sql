-- Guests have no address.
ALTER TABLE members ALTER COLUMN email DROP NOT NULL;
