CREATE TABLE [tracks] ("id" integer not null, album integer references albums (id) deferrable initially deferred, title nvarchar(40) not null on conflict abort, seconds int default (60*3) check (seconds > 0), added datetime default current_timestamp, cover blob, primary key ("id" autoincrement));
CREATE TABLE sqlite_sequence(name,seq);
CREATE TABLE albums (id integer primary key, name text collate nocase unique, year int);
CREATE TABLE tags (name text primary key, weight real);
CREATE TABLE codes (name text primary key) without rowid, strict;
CREATE UNIQUE INDEX one_title on tracks (album, title);
CREATE INDEX by_time on tracks (seconds desc) where seconds > 1;
CREATE VIEW long_tracks as select id from tracks where seconds > 300
/* long_tracks(id) */;
CREATE TRIGGER t after insert on tracks begin update albums set year = case when year is null then 0 else year end; delete from tags; end;
CREATE VIRTUAL TABLE lyrics using fts5(body)
/* lyrics(body) */;
CREATE TABLE IF NOT EXISTS 'lyrics_data'(id INTEGER PRIMARY KEY, block BLOB);
CREATE TABLE IF NOT EXISTS 'lyrics_idx'(segid, term, pgno, PRIMARY KEY(segid, term)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS 'lyrics_content'(id INTEGER PRIMARY KEY, c0);
CREATE TABLE IF NOT EXISTS 'lyrics_docsize'(id INTEGER PRIMARY KEY, sz BLOB);
CREATE TABLE IF NOT EXISTS 'lyrics_config'(k PRIMARY KEY, v) WITHOUT ROWID;
