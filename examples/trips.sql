SELECT origin, destination FROM f
UNION ALL
SELECT x.origin, y.destination FROM f x JOIN f y ON x.destination = y.origin
