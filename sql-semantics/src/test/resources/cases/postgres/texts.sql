-- Functions on texts.

SELECT 'a' || 'b', 'a' || NULL, 'a' || 1, 1.50 || 'a', 'it''s', 'a' || 1 + 2
=> ('ab', NULL, 'a1', '1.50a', 'it's', 'a3')

SELECT concat('a', NULL, 1), concat_ws('-', 'a', NULL, 'b'), concat_ws(NULL, 'a')
=> ('a1', 'a-b', NULL)

SELECT upper('aB'), lower('aB'), initcap('hi THERE a1b-c'), reverse('abc')
=> ('AB', 'ab', 'Hi There A1b-C', 'cba')

SELECT length('añb'), char_length(''), octet_length('añb'), length(NULL), ascii('A'), ascii('')
=> (3, 0, 4, NULL, 65, 0)

SELECT substring('abcdef' FROM 2 FOR 3), substring('abcdef' FROM 5), substring('abcdef' FOR 2), substr('abc', 0, 2), substr('abc', -1), substr('abc', 9)
=> ('bcd', 'ef', 'ab', 'a', 'abc', '')

SELECT left('abc', 2), left('abc', -1), right('abc', 2), right('abc', -1), left('abc', 9)
=> ('ab', 'ab', 'bc', 'bc', 'abc')

SELECT trim('  a '), ltrim('  a '), rtrim('  a '), btrim('xyaxy', 'yx'), trim(LEADING 'x' FROM 'xax'), trim(TRAILING 'x' FROM 'xax'), trim(BOTH FROM ' a ')
=> ('a', 'a ', '  a', 'a', 'ax', 'xa', 'a')

SELECT position('b' IN 'abc'), position('' IN 'abc'), strpos('abc', 'z'), starts_with('abc', 'ab'), starts_with('abc', 'b')
=> (2, 1, 0, true, false)

SELECT replace('banana', 'an', '-'), replace('abc', '', '-'), translate('banana', 'abn', 'o-')
=> ('b--a', 'abc', '-ooo')

SELECT lpad('7', 3, '0'), lpad('abc', 2), rpad('a', 4, 'xy'), lpad('a', 3, ''), rpad('a', -1), repeat('ab', 2), repeat('ab', -1)
=> ('007', 'ab', 'axyx', 'a', '', 'abab', '')

SELECT split_part('a,b,c', ',', 2), split_part('a,b,c', ',', -1), split_part('a,b', ',', 3), split_part('a.b', '', 1)
=> ('b', 'c', '', 'a.b')

SELECT CAST('abcdef' AS VARCHAR(3)), CAST(12 AS TEXT)
=> ('abc', '12')

SELECT substr('abc', 1, -1)
=> error: negative length

SELECT split_part('a', ',', 0)
=> error: zero

SELECT length(1)
=> error: text

SELECT 1 || 2
=> error: text

SELECT 'ab' SIMILAR TO '(a|c)_', 'a.b' ~ '^a\.b$', 'Ab' ~* '^a', 'ba' !~ '^a', regexp_replace('a1b22', '\d+', '#', 'g')
=> (true, true, true, true, 'a#b#')

SELECT 'aa' ~ '(a)\1'
=> unsupported: regular expression

SELECT 'a' ~ '(a{200}){200}'
=> unsupported: a pattern of more than 2,000 parts

-- Whether é is a letter depends on the locale.
SELECT 'é' ~ '\w'
=> unsupported: depends on the locale

SELECT md5('a'), md5(''), md5('é'), md5(NULL)
=> ('0cc175b9c0f1b6a831c399e269772661', 'd41d8cd98f00b204e9800998ecf8427e', '66ddcd97cfdeabb2f6fb8a999b4bc76f', NULL)

SELECT concat(TRUE, 1.50), TRUE || 'a', CAST('tr' AS BOOLEAN)
=> ('t1.50', 'truea', true)

SELECT text 'a' FROM (SELECT 1 AS text) t
=> unsupported: prefix

SELECT substring('abc', '2', '1')
=> unsupported: regular expression

SELECT MIN('a' COLLATE "C")
=> ('a')

SELECT UPPER(NULLIF('a '::varchar(3), 'b'::char(3)))
=> unsupported: NULLIF of a literal or a VARCHAR

-- Without a length the rest is taken, however early the start.
SELECT substr('abc', -2147483647)
=> ('abc')

-- A separator loses its padding.
SELECT concat_ws('/'::char(2), 'a', 'b')
=> ('a/b')
