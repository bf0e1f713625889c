-- JSON and arrays.

CREATE TABLE d (id INT PRIMARY KEY, j JSONB, tags TEXT[])
=> ok

INSERT INTO d VALUES (1, '{"bb":1.50,"a":[true,null],"a":["x",null]}', '{ a , "b c",NULL}'), (2, '7', '{}')
=> ok

-- Of a repeated key the last counts, and the shorter key comes first.
SELECT j::text, tags::text FROM d
=> ('7', '{}') ('{"a": ["x", null], "bb": 1.50}', '{a,"b c",NULL}')

SELECT j ->> 'bb', j #>> '{a,0}', j #>> '{a,1}', (j -> 0)::text, j @> '{"bb": 1.5}' FROM d
=> (NULL, NULL, NULL, '7', false) ('1.50', 'x', NULL, NULL, true)

-- A NULL element might have been the value, unless there is no element at all.
SELECT 'z' = ANY (tags), 'z' <> ALL (tags), NULL = ANY (tags), tags @> '{a}', array_length(tags, 1) FROM d
=> (NULL, NULL, NULL, true, 3) (false, true, false, false, NULL)

SELECT cardinality('{{1,2},{3,4}}'::int[])
=> unsupported: integer[]

SELECT ' { "k" : [ -1.5e1 , "a\/\u0062\"" , false, {} ] } '::jsonb::text
=> ('{"k": [-15, "a/b\"", false, {}]}')
