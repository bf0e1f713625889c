-- Each query gives statements, or the SHOW that gives one. Routines and triggers come without their bodies.
SELECT CONCAT('USE ', '`', REPLACE(DATABASE(), '`', '``'), '`') FROM DUAL WHERE DATABASE() IS NOT NULL;

SELECT CONCAT('CREATE FUNCTION ', '`', REPLACE(routine_name, '`', '``'), '`', '() RETURNS ', data_type)
FROM information_schema.routines WHERE routine_schema = DATABASE() AND routine_type = 'FUNCTION';

SELECT 'SET foreign_key_checks = 0';

SELECT CONCAT('SHOW CREATE TABLE ', '`', REPLACE(table_name, '`', '``'), '`')
FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type IN ('BASE TABLE', 'SYSTEM VERSIONED')
ORDER BY table_name;

SELECT CONCAT('SET foreign_key_checks = ', @@foreign_key_checks + 0);

SELECT CONCAT('CREATE VIEW ', '`', REPLACE(table_name, '`', '``'), '`', ' AS ', view_definition)
FROM information_schema.views WHERE table_schema = DATABASE() ORDER BY table_name;

SELECT CONCAT('CREATE TRIGGER ', '`', REPLACE(trigger_name, '`', '``'), '`', ' ON ', '`', REPLACE(event_object_table, '`', '``'), '`')
FROM information_schema.triggers WHERE trigger_schema = DATABASE();
