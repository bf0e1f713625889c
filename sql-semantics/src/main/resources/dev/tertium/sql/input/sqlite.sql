-- SQLite keeps its definitions as text.
SELECT sql FROM sqlite_master
WHERE sql IS NOT NULL AND substr(name, 1, 7) <> 'sqlite_'
ORDER BY type <> 'table', rowid;
