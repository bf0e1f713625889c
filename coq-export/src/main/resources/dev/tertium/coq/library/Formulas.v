(** What a condition, or a row of a query, says about the stored rows: a first-order formula in
    negation normal form, which computation gives. *)

From Coq Require Import Bool Lia.
From Tertium Require Import Semantics Values.
Unset Lia Cache.

(** The quantifiers. [seen] lists the rows with which the tactic has instantiated one. *)
Definition Some_row (t : bag) (P : columns -> Prop) := exists r, In r t /\ P (columns_of r).
Definition Every_row (t : bag) (P : columns -> Prop) (seen : list row) :=
  forall r, In r t -> P (columns_of r).

(** A statement about integers. *)
Definition Arithmetic (P : Prop) := P.

Definition relates (op : operator) (yes : bool) (a b : value) : Prop :=
  match op, yes with
  | Equal, true | Unequal, false => a = b
  | Equal, false | Unequal, true => a <> b
  | Less, true | AtLeast, false => Below true a b
  | Less, false | AtLeast, true => Below false b a
  | Greater, true | AtMost, false => Below true b a
  | Greater, false | AtMost, true => Below false a b
  end.

Definition either (conjunction : bool) (A B : Prop) := if conjunction then A /\ B else A \/ B.
Definition agree (a b : bool) := if a then b else if b then false else true.
Definition flip (a : bool) := if a then false else true.

Definition is (side : bool) (t : truth) : bool :=
  match t with btrue => side | bfalse => flip side | bmaybe => false end.

(** [says c side yes]: the truth value of [c] is [side], or with [yes] false is not.
    [quantify q true P]: some row of [q] has [P]; with false, every row. *)
Fixpoint says (c : condition) (side yes : bool) : Prop :=
  let positive := agree side yes in
  match c with
  | Literal t => if agree (is side t) yes then True else False
  | Holds v =>
      if side then relates Equal yes v (Bool true)
      else either yes (relates Unequal yes v Null) (relates Unequal yes v (Bool true))
  | Compare op a b =>
      either yes (relates Unequal yes a Null) (either yes (relates Unequal yes b Null) (relates op positive a b))
  | Same a b => relates Equal positive a b
  | And c d => either positive (says c side yes) (says d side yes)
  | Not c => says c (flip side) yes
  | IsTrue c => says c true positive
  | Any q test => quantify q positive (fun x => says (test x) side yes)
  end
with quantify (q : query) (some : bool) (P : columns -> Prop) : Prop :=
  match q with
  | Table t => if some then Some_row t P else Every_row t P []
  | Select r => P (columns_of r)
  | From q body => quantify q some (fun x => quantify (body x) some P)
  | Where c q => either some (says c true some) (quantify q some P)
  | UnionAll a b => either (flip some) (quantify a some P) (quantify b some P)
  | Distinct q => quantify q some P
  | Copies n q => either some (Arithmetic (if some then 0 < n else n <= 0)) (quantify q some P)
  end.

Scheme query_induction := Induction for query Sort Prop
  with condition_induction := Induction for condition Sort Prop.
Combined Scheme syntax_induction from query_induction, condition_induction.

Definition over (b : bag) (some : bool) (P : columns -> Prop) :=
  if some then Some_row b P else Every_row b P [].

Lemma relates_sound op a b : relates op (compares op a b) a b.
Proof.
  destruct op; cbn; try (destruct (same_spec a b); easy);
    match goal with |- context [less ?x ?y] => destruct (less x y) eqn:L; easy end.
Qed.

Lemma any_sound (f : columns -> truth) side b :
  let yes := is side (fold_right (fun r => bor (f (columns_of r))) bfalse b) in
  over b (agree side yes) (fun x => is side (f x) = yes).
Proof.
  induction b as [|r b]; cbn [fold_right] in *; [now destruct side|].
  destruct side, (f (columns_of r)) eqn:E, (fold_right _ _ b); cbn in *;
    solve [ exists r; rewrite E; cbn; auto
          | destruct IHb as (s & ? & ?); exists s; cbn; auto
          | intros s [<- | ?]; [now rewrite E | auto] ].
Qed.

Lemma over_weaken b some (P Q : columns -> Prop) : over b some P -> (forall x, P x -> Q x) -> over b some Q.
Proof. destruct some; cbn; firstorder. Qed.

Lemma in_copies (r : row) b n : In r (concat (repeat b (Z.to_nat n))) <-> 0 < n /\ In r b.
Proof.
  assert (0 < n <-> Z.to_nat n <> O) as -> by lia.
  induction (Z.to_nat n); cbn; rewrite ?in_app_iff; intuition congruence.
Qed.

Lemma formulas_sound :
  (forall q some P, over (rows q) some P -> quantify q some P) /\
  (forall c side, says c side (is side (truth_of c))).
Proof.
  apply syntax_induction; cbn [quantify says rows truth_of].
  - easy.
  - intros r [] P H; [destruct H as (? & [<- | []] & ?) | apply H]; cbn; auto.
  - intros q IHq body IH some P H. apply IHq, over_weaken with (fun x => over (rows (body x)) some P); auto.
    destruct some; cbn in *; unfold Some_row, Every_row in *; setoid_rewrite in_flat_map in H.
    + destruct H as (? & (? & ? & ?) & ?); eauto 6.
    + eauto.
  - intros c IHc q IH some P H. specialize (IHc true); specialize (IH some P).
    destruct (truth_of c), some; cbn in *; auto; now destruct H.
  - intros a IHa b IHb [] P H; cbn in *.
    + destruct H as (r & [? | ?]%in_app_or & ?); [left; apply IHa | right; apply IHb]; now exists r.
    + split; [apply IHa | apply IHb]; intros r ?; auto with datatypes.
  - intros q IH some P H; apply IH.
    destruct some; cbn in *; unfold Some_row, Every_row, flat in *; now setoid_rewrite nodup_In in H.
  - intros n q IH [] P H; cbn in *; unfold Some_row, Every_row, Arithmetic in *; setoid_rewrite in_copies in H.
    + destruct H as (r & [] & ?); split; [|apply IH; exists r]; auto.
    + destruct (Z_lt_le_dec 0 n); auto. right; apply IH; intros r ?; auto.
  - now intros [] [].
  - intros v []; destruct (is_null_spec v) as [-> | ?]; cbn; auto; try easy; destruct (same_spec v (Bool true)); cbn; auto.
  - intros op a b side; pose proof (relates_sound op a b).
    destruct (is_null_spec a), (is_null_spec b), (compares op a b), side; cbn -[relates]; cbn [relates]; auto.
  - intros a b []; now destruct (same_spec a b).
  - intros c IHc d IHd side; specialize (IHc side); specialize (IHd side).
    destruct side, (truth_of c), (truth_of d); cbn in *; auto.
  - intros c IH side; specialize (IH (flip side)); now destruct side, (truth_of c).
  - intros c IH side; specialize (IH true); now destruct side, (truth_of c).
  - intros q IHq test IH side. eapply IHq, over_weaken; [apply (any_sound (fun x => truth_of (test x)))|].
    intros x <-; apply IH.
Qed.

Definition passes (c : condition) := is_btrue (truth_of c).

Lemma says_sound c yes : passes c = yes -> says c true yes.
Proof. intros <-; generalize (proj2 formulas_sound c true); unfold passes; now destruct (truth_of c). Qed.

Lemma some_row q (P : columns -> Prop) r : In r (rows q) -> P (columns_of r) -> quantify q true P.
Proof. intros; apply formulas_sound; now exists r. Qed.

Lemma every_row q (P : columns -> Prop) : (forall r, In r (rows q) -> P (columns_of r)) -> quantify q false P.
Proof. intros; now apply formulas_sound. Qed.

(** * Rows *)

Lemma first_columns r : first (length r) (columns_of r) = r.
Proof. induction r; cbn; f_equal; exact IHr. Qed.

Lemma passes_same t : forall x, passes (pairwise Same t x) = true <-> first (length t) x = t.
Proof.
  unfold passes; induction t as [|v t]; intro x; cbn; [easy|]. specialize (IHt (fun i => x (S i))).
  destruct (same_spec v (x O)) as [<- | ?], (truth_of _); cbn in *; split; try easy;
    try (injection 1; intuition congruence). intros _; f_equal; now apply IHt.
Qed.

(** Every row of a query has [n] columns. *)
Fixpoint has_width (n : nat) (q : query) : Prop :=
  match q with
  | Table _ => False
  | Select r => length r = n
  | From _ body => forall x, has_width n (body x)
  | UnionAll a b => has_width n a /\ has_width n b
  | Where _ a | Distinct a | Copies _ a => has_width n a
  end.

Lemma has_width_sound n q : has_width n q -> forall r, In r (rows q) -> length r = n.
Proof.
  induction q; cbn; intros W r I; try tauto.
  - destruct I as [<- | []]; auto.
  - apply in_flat_map in I as (? & ? & ?); eauto.
  - destruct is_btrue; now auto.
  - apply in_app_or in I; intuition.
  - apply nodup_In in I; auto.
  - apply in_copies in I; intuition.
Qed.

(** * Hypotheses *)

(** A value that is NULL or of a type. *)
Definition Typed (t : type) (v : value) := is_in (NULLABLE t) v.

(** Every value of a domain has [P], with a variable for what is inside its constructor. *)
Definition each_value (d : domain) (P : value -> Prop) : Prop :=
  match d with
  | NOT_NULL INTEGER => forall n, P (Int n)
  | NOT_NULL BOOLEAN => forall b, P (Bool b)
  | NOT_NULL TEXT => forall s, P (Text s)
  | NOT_NULL ANY_TYPE => forall v, v <> Null -> P v
  | NULLABLE (ANY_TYPE | TEXT) => forall v, P v
  | NULLABLE t => forall v, Typed t v -> P v
  end.

Fixpoint each_row (domains : list domain) (P : row -> Prop) : Prop :=
  match domains with
  | [] => P []
  | d :: domains => each_value d (fun v => each_row domains (fun r => P (v :: r)))
  end.

Lemma each_value_sound d v P : is_in d v -> each_value d P -> P v.
Proof. destruct d as [[]|[]]; cbn; auto; destruct v; try easy; intros _ H; now apply H. Qed.

Lemma open_value d v (G : Prop) : is_in d v -> each_value d (fun w => v = w -> G) -> G.
Proof. intros I H; now apply (each_value_sound _ _ _ I H). Qed.

Definition Member (t : bag) (r : row) := In r t.

Lemma open_row t domains (P : columns -> Prop) (G : Prop) : has_columns t domains ->
  each_row domains (fun r => Member t r -> P (columns_of r) -> G) -> Some_row t P -> G.
Proof.
  intros C H (r & I & HP). eapply Forall_forall in C; [|exact I].
  enough (forall Q, each_row domains Q -> Q r) as E by now apply (E _ H).
  clear - C; induction C; intros Q HQ; [exact HQ|].
  exact (IHC _ (each_value_sound _ _ _ H HQ)).
Qed.

Lemma typed_integer v : Typed INTEGER v -> v <> Null -> exists n, v = Int n.
Proof. destruct v; try easy; eauto. Qed.

Lemma typed_boolean v : Typed BOOLEAN v -> v = Null \/ v = Bool true \/ v = Bool false.
Proof. destruct v as [|[]| | | | | |]; try easy; auto. Qed.

Lemma check_formula t c : has_check t c -> Every_row t (fun x => says (c x) false false) [].
Proof.
  intros C r I. eapply Forall_forall in C; [|exact I].
  generalize (proj2 formulas_sound (c (columns_of r)) false); now destruct truth_of.
Qed.

Fixpoint some_known (places : list nat) (x : columns) : Prop :=
  match places with [] => False | i :: places => x i <> Null \/ some_known places x end.

Lemma rejects_formula p places r : rejects_null p places -> CALL p r <> Bool true \/ some_known places (columns_of r).
Proof.
  intro R; specialize (R r); induction places as [|i places]; cbn; auto.
  destruct (is_null_spec (columns_of r i)); auto. destruct IHplaces; auto.
Qed.

(** No two rows of [q] that pass a guard agree on a key. *)
Definition Unique (q : query) (guard : columns -> condition) (key : columns -> row) :=
  NoDup (rows (From q (fun x => Where (guard x) (Select (key x))))).

Lemma whole_rows_unique q n :
  NoDup (rows q) -> (forall r, In r (rows q) -> length r = n) -> Unique q (fun _ => TRUE) (first n).
Proof.
  unfold Unique; cbn; intros N W. replace (flat_map _ _) with (rows q); auto.
  clear N; induction (rows q) as [|r b]; cbn in *; f_equal; auto.
  now rewrite <- (W r), first_columns by auto.
Qed.

Lemma distinct_unique q n : has_width n q -> Unique (Distinct q) (fun _ => TRUE) (first n).
Proof. intro W; apply whole_rows_unique; [apply NoDup_nodup | exact (has_width_sound n (Distinct q) W)]. Qed.

Lemma set_unique t domains : has_columns t domains -> has_no_duplicates t ->
  Unique (Table t) (fun _ => TRUE) (first (length domains)).
Proof.
  intros C N; apply whole_rows_unique; auto. intros r I. eapply Forall_forall in C; [|exact I].
  clear - C; induction C; cbn; auto.
Qed.

(** Of two places in a table with a key, one fails the guard or the keys differ. *)
Lemma unique_apart guard key r b s : Unique (Table (r :: b)) guard key -> In s b ->
  passes (guard (columns_of r)) = true -> passes (guard (columns_of s)) = true ->
  key (columns_of r) <> key (columns_of s).
Proof.
  unfold Unique, passes; cbn; intros U I R S E. rewrite R in U. inversion_clear U as [|? ? N].
  apply N, in_flat_map; exists s; rewrite S; cbn; auto.
Qed.

Lemma unique_tail guard key r b : Unique (Table (r :: b)) guard key -> Unique (Table b) guard key.
Proof. unfold Unique; cbn; destruct is_btrue; auto. now inversion 1. Qed.

Lemma unique_rows t guard key r s : Unique (Table t) guard key -> Member t r -> Member t s ->
  key (columns_of r) = key (columns_of s) ->
  says (And (guard (columns_of r)) (guard (columns_of s))) true false \/ r = s.
Proof.
  intros U R S E. cbn.
  destruct (passes (guard (columns_of r))) eqn:GR; auto using says_sound.
  destruct (passes (guard (columns_of s))) eqn:GS; auto using says_sound.
  right; induction t; [easy|]. destruct R as [-> | R], S as [-> | S]; eauto using unique_tail;
    exfalso; eapply unique_apart; eauto.
Qed.
