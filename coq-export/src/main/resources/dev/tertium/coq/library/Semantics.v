(** The meaning of SQL. This file is all that a claim refers to; the others only help to prove it.

    Names follow Ricciotti and Cheney, "A Formalization of SQL with Nulls". There are no errors here:
    where SQL raises one, evaluation goes on with some value, and integers have no bound. *)

From Coq Require Export Bool String List ZArith QArith_base Permutation.
From Coq Require Import Ascii Qreduction.
Export ListNotations.
Open Scope Z_scope.

(** * Values *)

(** Numbers count by value: a whole number is an [Int], whatever its SQL type. *)
Inductive value :=
| Null
| Bool (b : bool)
| Int (n : Z)
| Fraction (q : Q)
| Text (utf8 : string)
| Date (days : Z)
| Timestamp (nanoseconds : Z)
| Pair (first second : value). (* several columns as one, for the lists of a rule *)

Definition value_eq_dec (a b : value) : {a = b} + {a <> b}.
Proof. decide equality; auto using string_dec, Z.eq_dec; repeat decide equality. Defined.

Definition same (a b : value) : bool := if value_eq_dec a b then true else false.
Definition is_null (v : value) : bool := match v with Null => true | _ => false end.

Definition integer (v : value) : Z := match v with Int n => n | _ => 0 end.
Definition rational (v : value) : Q := match v with Fraction q => q | _ => inject_Z (integer v) end.
Definition number (q : Q) : value :=
  match Qred q with Qmake n 1 => Int n | reduced => Fraction reduced end.
Definition Bytes (utf8 : list N) : value := Text (string_of_list_ascii (map ascii_of_N utf8)).

(** Values are ordered as their sort keys are in a dictionary. *)
Fixpoint sort_key (v : value) : list Q :=
  let whole := map inject_Z in
  match v with
  | Null => whole [0]
  | Bool b => whole [1; Z.b2z b]
  | Int n => whole [2; n]
  | Fraction q => [inject_Z 2; q; inject_Z (Zpos (Qden q))]
  | Text s => whole (3 :: map (fun c => Z.of_N (N_of_ascii c)) (list_ascii_of_string s))
  | Date n => whole [4; n]
  | Timestamp n => whole [5; n]
  | Pair a b => whole [6; Z.of_nat (length (sort_key a))] ++ sort_key a ++ sort_key b
  end.

Fixpoint precedes (a b : list Q) : bool :=
  match a, b with
  | _, [] => false
  | [], _ => true
  | x :: a, y :: b => match (x ?= y)%Q with Lt => true | Eq => precedes a b | Gt => false end
  end.

Definition less (a b : value) : bool := precedes (sort_key a) (sort_key b).

Inductive operator := Equal | Unequal | Less | AtMost | Greater | AtLeast.

Definition compares (op : operator) (a b : value) : bool :=
  match op with
  | Equal => same a b   | Unequal => negb (same a b)
  | Less => less a b    | AtLeast => negb (less a b)
  | Greater => less b a | AtMost => negb (less b a)
  end.

(** * Kleene's three truth values *)

Inductive truth := btrue | bfalse | bmaybe.

Definition of_bool (b : bool) : truth := if b then btrue else bfalse.
Definition is_btrue (a : truth) : bool := match a with btrue => true | _ => false end.
Definition bneg (a : truth) := match a with btrue => bfalse | bfalse => btrue | bmaybe => bmaybe end.
Definition band (a b : truth) : truth :=
  match a, b with btrue, btrue => btrue | bfalse, _ | _, bfalse => bfalse | _, _ => bmaybe end.
Definition bor (a b : truth) : truth := bneg (band (bneg a) (bneg b)).

(** * Bags: lists of rows, up to [Permutation] *)

Definition row := list value.
Definition bag := list row.

Definition row_eq_dec : forall a b : row, {a = b} + {a <> b} := list_eq_dec value_eq_dec.
Definition flat : bag -> bag := nodup row_eq_dec.

(** A query reads a row through its columns, counted from 0. *)
Definition columns := nat -> value.
Fixpoint columns_of (r : row) (i : nat) : value :=
  match r, i with [], _ => Null | v :: _, O => v | _ :: r, S i => columns_of r i end.
Definition nulls : columns := fun _ => Null.
Fixpoint first (n : nat) (x : columns) : row :=
  match n with O => [] | S n => x O :: first n (fun i => x (S i)) end.

(** * Queries and conditions. A term is a [value], and Coq's own functions bind the rows. *)

Inductive query :=
| Table (contents : bag)
| Select (terms : row)
| From (source : query) (body : columns -> query)
| Where (c : condition) (body : query)
| UnionAll (a b : query)
| Distinct (a : query)
| Copies (n : Z) (a : query)
with condition :=
| Literal (t : truth)
| Holds (v : value)
| Compare (op : operator) (a b : value)
| Same (a b : value)
| And (c d : condition)
| Not (c : condition)
| IsTrue (c : condition)
| Any (source : query) (test : columns -> condition).

Fixpoint rows (q : query) : bag :=
  match q with
  | Table contents => contents
  | Select terms => [terms]
  | From source body => flat_map (fun r => rows (body (columns_of r))) (rows source)
  | Where c body => if is_btrue (truth_of c) then rows body else []
  | UnionAll a b => rows a ++ rows b
  | Distinct a => flat (rows a)
  | Copies n a => concat (repeat (rows a) (Z.to_nat n))
  end
with truth_of (c : condition) : truth :=
  match c with
  | Literal t => t
  | Holds v => if is_null v then bmaybe else of_bool (same v (Bool true))
  | Compare op a b => if is_null a || is_null b then bmaybe else of_bool (compares op a b)
  | Same a b => of_bool (same a b)
  | And c d => band (truth_of c) (truth_of d)
  | Not c => bneg (truth_of c)
  | IsTrue c => of_bool (is_btrue (truth_of c))
  | Any source test =>
      fold_right (fun r => bor (truth_of (test (columns_of r)))) bfalse (rows source)
  end.

(** What a claim says of two queries: each row occurs as often in one as in the other. *)
Definition same_bag (a b : query) : Prop := Permutation (rows a) (rows b).

(** * The other conditions *)

Definition TRUE := Literal btrue.
Definition FALSE := Literal bfalse.
Definition Or (c d : condition) := Not (And (Not c) (Not d)).
Definition EXISTS (q : query) := Any q (fun _ => TRUE).

(** The conjunction of a test on each of some terms and the column in its place. *)
Fixpoint pairwise (test : value -> value -> condition) (terms : row) (x : columns) : condition :=
  match terms with
  | [] => TRUE
  | v :: terms => And (test v (x O)) (pairwise test terms (fun i => x (S i)))
  end.
Definition Among (terms : row) (q : query) := Any q (pairwise (Compare Equal) terms).
Definition NoNull (terms : row) := pairwise (fun a b => Not (Same a b)) terms nulls.

(** * Terms *)

Definition CASE (c : condition) (a b : value) := if is_btrue (truth_of c) then a else b.
Definition COALESCE (a b : value) := CASE (Same a Null) b a.
Definition TRUTH (c : condition) := CASE c (Bool true) (CASE (Not c) (Bool false) Null).

Definition function := row -> value.
Definition CALL (f : function) (arguments : row) := f arguments.
Definition STRICT (f : function) (arguments : row) := CASE (NoNull arguments) (CALL f arguments) Null.

Definition on_integers (f : Z -> Z -> Z) (a b : value) :=
  CASE (NoNull [a; b]) (Int (f (integer a) (integer b))) Null.
Definition ABS (a : value) := CASE (Compare Less a (Int 0)) (on_integers Z.sub (Int 0) a) a.
Definition NONZERO (a : value) := CASE (Same a (Int 0)) Null a.
Definition BIT (a : value) := CASE (Holds a) (Int 1) (CASE (Same a Null) Null (Int 0)).
Definition on_decimals (f : Q -> Q -> Q) : function :=
  fun r => number (f (rational (columns_of r 0)) (rational (columns_of r 1))).
Definition decimal_plus := on_decimals Qplus.
Definition decimal_minus := on_decimals Qminus.
Definition decimal_times := on_decimals Qmult.

(** * Aggregates: functions of a bag. Those of SQL pass over a row with a NULL. *)

Fixpoint width (q : query) : nat :=
  match q with
  | Table contents => length (hd [] contents)
  | Select terms => length terms
  | From _ body => width (body nulls)
  | Where _ a | UnionAll a _ | Distinct a | Copies _ a => width a
  end.

Definition Filter (q : query) (test : columns -> condition) :=
  From q (fun x => Where (test x) (Select (first (width q) x))).
Definition known (q : query) := Filter q (fun x => NoNull (first (width q) x)).

Definition aggregate := bag -> value.
Definition AGGREGATE (g : aggregate) (q : query) := g (rows q).

Definition card : aggregate := fun b => Int (Z.of_nat (length b)).
Definition single : aggregate := fun b => match b with [r] => columns_of r 0 | _ => Null end.
Fixpoint combined (f : value -> value -> value) (b : bag) : value :=
  match b with [] => Null | [r] => columns_of r 0 | r :: b => f (columns_of r 0) (combined f b) end.
Definition extreme (op : operator) : aggregate := combined (fun a b => if compares op a b then a else b).
Definition integer_sum : aggregate := fun b =>
  if b then Null else Int (fold_right (fun r => Z.add (integer (columns_of r 0))) 0 b).
Definition decimal_sum : aggregate := fun b =>
  if b then Null else number (fold_right (fun r => Qplus (rational (columns_of r 0))) 0%Q b).

Definition COUNT (q : query) := AGGREGATE card (known q).
Definition SUM (q : query) := AGGREGATE integer_sum (known q).
Definition DECIMAL_SUM (q : query) := AGGREGATE decimal_sum (known q).
Definition MIN (q : query) := AGGREGATE (extreme AtMost) (known q).
Definition MAX (q : query) := AGGREGATE (extreme AtLeast) (known q).
Definition SCALAR (q : query) := AGGREGATE single q.

(** * The other queries *)

(** The rows that begin with some values, NULLs included, and how many there are. *)
Definition matching (q : query) (values : row) := Filter q (pairwise Same values).
Definition memb (q : query) (r : row) : Z := integer (AGGREGATE card (matching q r)).

(** A row for each value of the first [n] columns: that value, and aggregates of its rows. *)
Definition Group (input : query) (n : nat) (aggregates : query -> row) :=
  From (Distinct (From input (fun x => Select (first n x))))
    (fun key => Select (first n key ++ aggregates (matching input (first n key)))).

Definition with_multiplicity (f : Z -> Z -> Z) (a b : query) :=
  From (Distinct a) (fun x => let r := first (width a) x in Copies (f (memb a r) (memb b r)) (Select r)).
Definition IntersectAll := with_multiplicity Z.min.
Definition ExceptAll := with_multiplicity Z.sub.
Definition occurs_in (b : query) (x : columns) := Any b (pairwise Same (first (width b) x)).
Definition Intersect (a b : query) := Distinct (Filter a (occurs_in b)).
Definition Except (a b : query) := Distinct (Filter a (fun x => Not (occurs_in b x))).

(** An outer join is given, for two rows, the join's condition and what to select. *)
Definition join := columns -> columns -> condition * query.
Definition matched (a b : query) (on : join) :=
  From a (fun x => From b (fun y => Where (fst (on x y)) (snd (on x y)))).
Definition unmatched (a b : query) (on : join) :=
  From a (fun x => Where (Not (Any b (fun y => IsTrue (fst (on x y))))) (snd (on x nulls))).
Definition LeftJoin a b on := UnionAll (matched a b on) (unmatched a b on).
Definition RightJoin a b on := UnionAll (matched a b on) (unmatched b a (fun y x => on x y)).
Definition FullJoin a b on := UnionAll (LeftJoin a b on) (unmatched b a (fun y x => on x y)).

(** * Hypotheses: constraints and side conditions *)

Inductive type := ANY_TYPE | BOOLEAN | INTEGER | TEXT.
Inductive domain := NULLABLE (t : type) | NOT_NULL (t : type).

Definition has_type (t : type) (v : value) : bool :=
  match t, v with
  | _, Null => false
  | ANY_TYPE, _ | BOOLEAN, Bool _ | INTEGER, Int _ | TEXT, Text _ => true
  | _, _ => false
  end.
Definition is_in (d : domain) (v : value) : Prop :=
  match d with NULLABLE t => is_null v || has_type t v | NOT_NULL t => has_type t v end = true.

Definition has_columns (t : bag) (domains : list domain) := Forall (Forall2 is_in domains) t.
Definition has_no_duplicates (t : bag) := NoDup t.
Definition has_key (t : bag) (key : columns -> row) :=
  NoDup (rows (From (Table t) (fun x => Where (NoNull (key x)) (Select (key x))))).
Definition has_check (t : bag) (c : columns -> condition) :=
  Forall (fun r => truth_of (c (columns_of r)) <> bfalse) t.
Definition has_foreign_key (t : bag) (key : columns -> row) (parent : query) :=
  has_check t (fun x => Or (Not (NoNull (key x))) (IsTrue (Among (key x) parent))).

Definition gives {A} (f : A -> value) (d : domain) := forall arguments, is_in d (f arguments).
Definition ignores_order (g : aggregate) := forall a b, Permutation a b -> g a = g b.
Definition rejects_null (p : function) (places : list nat) :=
  forall r, Forall (fun i => columns_of r i = Null) places -> p r <> Bool true.

(** * Notation. Clauses stand in the order in which they are evaluated: FROM, WHERE, SELECT. *)

Definition column {A} (body : value -> columns -> A) (x : columns) : A :=
  body (x O) (fun i => x (S i)).

Declare Scope sql_scope.
Delimit Scope sql_scope with sql.
Coercion Table : bag >-> query.
Arguments Text _%string.

Notation "'ROW' ( x , .. , y ) body" := (column (fun x => .. (column (fun y _ => body)) ..))
  (at level 200, x closed binder, y closed binder, only parsing) : sql_scope.
Notation "'FROM' q 'AS' ( x , .. , y ) body" := (From q (column (fun x => .. (column (fun y _ => body)) ..)))
  (at level 200, q at level 0, x closed binder, y closed binder, only parsing) : sql_scope.
Notation "'WHERE' c body" := (Where c body) (at level 200, c at level 0, only parsing) : sql_scope.
Notation "'ON' c body" := (c, body) (at level 200, c at level 0, only parsing) : sql_scope.
Notation "'GROUP' q 'BY' 'FIRST' n 'INTO' g 'COMPUTE' aggregates" := (Group q n (fun g => aggregates))
  (at level 200, q at level 0, n at level 0, g name, only parsing) : sql_scope.
Notation SELECT := Select (only parsing).
Notation DISTINCT := Distinct (only parsing).
Notation NULL := Null (only parsing).
Notation NOT := Not (only parsing).
Notation "a 'UNION' 'ALL' b" := (UnionAll a b) (at level 90, only parsing) : sql_scope.
Notation "a 'UNION' b" := (Distinct (UnionAll a b)) (at level 90, only parsing) : sql_scope.
Notation "a 'INTERSECT' 'ALL' b" := (IntersectAll a b) (at level 90, only parsing) : sql_scope.
Notation "a 'INTERSECT' b" := (Intersect a b) (at level 90, only parsing) : sql_scope.
Notation "a 'EXCEPT' 'ALL' b" := (ExceptAll a b) (at level 90, only parsing) : sql_scope.
Notation "a 'EXCEPT' b" := (Except a b) (at level 90, only parsing) : sql_scope.
Notation "c 'OR' d" := (Or c d) (at level 85, right associativity, only parsing) : sql_scope.
Notation "c 'AND' d" := (And c d) (at level 80, right associativity, only parsing) : sql_scope.
Notation "terms 'IN' q" := (Among terms q) (at level 70, only parsing) : sql_scope.
Notation "a 'IS' b" := (Same a b) (at level 70, only parsing) : sql_scope.
Notation "a = b" := (Compare Equal a b) (only parsing) : sql_scope.
Notation "a <> b" := (Compare Unequal a b) (only parsing) : sql_scope.
Notation "a < b" := (Compare Less a b) (only parsing) : sql_scope.
Notation "a <= b" := (Compare AtMost a b) (only parsing) : sql_scope.
Notation "a > b" := (Compare Greater a b) (only parsing) : sql_scope.
Notation "a >= b" := (Compare AtLeast a b) (only parsing) : sql_scope.
Notation "a + b" := (on_integers Z.add a b) (only parsing) : sql_scope.
Notation "a - b" := (on_integers Z.sub a b) (only parsing) : sql_scope.
Notation "a * b" := (on_integers Z.mul a b) (only parsing) : sql_scope.
Notation "a / b" := (on_integers Z.quot a b) (only parsing) : sql_scope.
Notation "a 'mod' b" := (on_integers Z.rem a b) (only parsing) : sql_scope.
