(** Two bags are the same if each row occurs as often in both, and how often it occurs is a sum over
    the rows of tables. These are the laws by which the tactic compares such sums. *)

From Coq Require Import Lia Qring.
From Tertium Require Import Semantics Values Formulas.
Unset Lia Cache.

Fixpoint sum (b : bag) (f : row -> Z) : Z := match b with [] => 0 | r :: b => f r + sum b f end.

Lemma sum_ext b f g : (forall r, In r b -> f r = g r) -> sum b f = sum b g.
Proof. induction b; cbn; intro E; [easy|]. now rewrite E, IHb by auto. Qed.

Lemma sum_zero b f : (forall r, In r b -> f r = 0) -> sum b f = 0.
Proof. induction b; cbn; intro E; [easy|]. now rewrite E, IHb by auto. Qed.

Lemma sum_app a b f : sum (a ++ b) f = sum a f + sum b f.
Proof. induction a; cbn; lia. Qed.

Lemma sum_plus b f g : sum b (fun r => f r + g r) = sum b f + sum b g.
Proof. induction b; cbn; lia. Qed.

Lemma sum_scale b n f : sum b (fun r => n * f r) = n * sum b f.
Proof. induction b; cbn; lia. Qed.

Lemma sum_swap a b f : sum a (fun r => sum b (f r)) = sum b (fun s => sum a (fun r => f r s)).
Proof. induction a; cbn; [now rewrite sum_zero | now rewrite sum_plus, IHa]. Qed.

Lemma sum_permutation a b f : Permutation a b -> sum a f = sum b f.
Proof. induction 1; cbn; lia. Qed.

Lemma sum_filter p b f : sum (filter p b) f = sum b (fun r => if p r then f r else 0).
Proof. induction b as [|r b]; cbn; [easy|]. destruct (p r); cbn; lia. Qed.

(** * Sums as syntax *)

(** [Over] ranges over a stored table or over a [Distinct] query. *)
Inductive weight :=
| Zero
| Leaf (n : Z)
| Over (source : query) (body : columns -> weight)
| If (c : condition) (w : weight)
| Plus (a b : weight).

Fixpoint total (w : weight) : Z :=
  match w with
  | Zero => 0
  | Leaf n => n
  | Over q body => sum (rows q) (fun r => total (body (columns_of r)))
  | If c w => if passes c then total w else 0
  | Plus a b => total a + total b
  end.

Definition Balanced (a b : weight) := total a = total b.

Lemma balanced_refl w : Balanced w w.
Proof. easy. Qed.

Lemma balanced_sym a b : Balanced b a -> Balanced a b.
Proof. easy. Qed.

Fixpoint with_leaves (w : weight) (f : Z -> weight) : weight :=
  match w with
  | Zero => Zero
  | Leaf n => f n
  | Over q body => Over q (fun x => with_leaves (body x) f)
  | If c w => If c (with_leaves w f)
  | Plus a b => Plus (with_leaves a f) (with_leaves b f)
  end.

Definition times (a b : weight) := with_leaves a (fun m => with_leaves b (fun n => Leaf (m * n))).

Lemma total_with_leaves k f w : (forall n, total (f n) = k * n) -> total (with_leaves w f) = k * total w.
Proof.
  intro F; induction w; cbn; auto; try lia.
  - rewrite <- sum_scale; now apply sum_ext.
  - destruct passes; lia.
Qed.

Lemma total_times a b : total (times a b) = total a * total b.
Proof.
  rewrite Z.mul_comm; apply total_with_leaves; intro m. rewrite Z.mul_comm; now apply total_with_leaves.
Qed.

(** The sum of [k] over the rows of a query, pushed through its operators. *)
Fixpoint push (q : query) (k : columns -> weight) : weight :=
  match q with
  | Table _ | Distinct _ => Over q k
  | Select r => k (columns_of r)
  | From q body => push q (fun x => push (body x) k)
  | Where c q => If c (push q k)
  | UnionAll a b => Plus (push a k) (push b k)
  | Copies n q => times (Leaf (Z.max 0 n)) (push q k)
  end.

Lemma total_push q : forall k, total (push q k) = sum (rows q) (fun r => total (k (columns_of r))).
Proof.
  induction q as [| |q IHq body IH| | | |]; intro k; cbn [push rows]; try easy.
  - cbn; lia.
  - rewrite IHq; clear IHq; induction (rows q); cbn; rewrite ?sum_app, ?IH; congruence.
  - cbn; unfold passes; now destruct is_btrue.
  - cbn; now rewrite sum_app, IHq1, IHq2.
  - rewrite total_times, IHq; cbn [total]. replace (Z.max 0 n) with (Z.of_nat (Z.to_nat n)) by lia.
    induction (Z.to_nat n); cbn [repeat concat]; rewrite ?sum_app; cbn [sum]; lia.
Qed.

Definition occurrences (t : row) (q : query) := push q (fun x => If (pairwise Same t x) (Leaf 1)).

Lemma total_occurrences t q : has_width (length t) q ->
  total (occurrences t q) = Z.of_nat (count_occ row_eq_dec (rows q) t).
Proof.
  intro W; unfold occurrences; rewrite total_push. generalize (has_width_sound _ _ W).
  induction (rows q) as [|r b]; intro L; cbn [sum count_occ In] in *; [easy|].
  rewrite IHb by auto. pose proof (passes_same t (columns_of r)) as P.
  rewrite <- (L r), first_columns in P by auto. cbn [total].
  destruct row_eq_dec, passes; intuition (easy || lia).
Qed.

(** Every row of [n] values has [P]. *)
Definition any_row (n : nat) := each_row (repeat (NULLABLE ANY_TYPE) n).

Lemma any_row_sound r : forall P, any_row (length r) P -> P r.
Proof. induction r as [|v r]; intros P H; [exact H | exact (IHr _ (H v))]. Qed.

Lemma same_bag_by_counting n a b : has_width n a -> has_width n b ->
  any_row n (fun t => Balanced (occurrences t a) (occurrences t b)) ->
  same_bag a b.
Proof.
  intros A B H; apply (Permutation_count_occ row_eq_dec); intro t.
  destruct (Nat.eq_dec (length t) n) as [<- | L].
  - apply Nat2Z.inj; rewrite <- !total_occurrences by auto.
    apply (any_row_sound _ _ H).
  - rewrite !(proj1 (count_occ_not_In _ _ _)); eauto using has_width_sound.
Qed.

(** * Where a sum is not zero *)

Fixpoint support (w : weight) : condition :=
  match w with
  | Zero => FALSE
  | Leaf _ => TRUE
  | Over q body => Any q (fun x => support (body x))
  | If c w => And c (support w)
  | Plus a b => Or (support a) (support b)
  end.

Lemma fails_any q test r : passes (Any q test) = false -> In r (rows q) -> passes (test (columns_of r)) = false.
Proof.
  unfold passes; cbn; intros F I. pose proof (any_sound (fun x => truth_of (test x)) true (rows q)) as A.
  cbv beta in A. destruct (fold_right _ _ _); try easy; specialize (A r I); cbn in A; now destruct truth_of.
Qed.

Lemma outside_support w : passes (support w) = false -> total w = 0.
Proof.
  induction w; cbn [support total]; intro F; try easy.
  - apply sum_zero; intros r I. apply H, (fails_any _ _ _ F I).
  - unfold passes in *; cbn in F. destruct (truth_of c), (truth_of (support w)); now auto.
  - unfold passes in *; cbn in F. rewrite IHw1, IHw2; now destruct (truth_of (support w1)), (truth_of (support w2)).
Qed.

(** A weight without the conditions that its support states. *)
Fixpoint unguarded (w : weight) := match w with If _ w => unguarded w | _ => w end.

Lemma inside_support w : passes (support w) = true -> total (unguarded w) = total w.
Proof.
  induction w; auto. unfold passes in *; cbn; unfold passes.
  destruct (truth_of c), (truth_of (support w)); now auto.
Qed.

(** * Moving a sum to the front *)

Definition optional (present : bool) (w : weight) := if present then w else Zero.
Definition merged (p : bool) (a : weight) (q : bool) (b : weight) := if p then if q then Plus a b else a else b.
Definition any (p q : bool) := if p then true else q.

(** [w] is a sum of [body] over [q], if [p], and a [rest], if [r]. *)
Definition Split q w (p : bool) (body : columns -> weight) (r : bool) rest :=
  total w = total (optional p (Over q body)) + total (optional r rest).

Lemma split_nothing q w : Split q w false (fun _ => Zero) true w.
Proof. easy. Qed.

Lemma split_here q body : Split q (Over q body) true body false Zero.
Proof. unfold Split; cbn; lia. Qed.

Lemma split_over q s w p body r rest : (forall y, Split q (w y) p (body y) r (rest y)) ->
  Split q (Over s w) p (fun x => Over s (fun y => body y x)) r (Over s rest).
Proof.
  unfold Split; intro H; cbn [total]. erewrite sum_ext, sum_plus by (intros; apply H).
  f_equal; [destruct p | destruct r]; cbn; auto using sum_zero, sum_swap.
Qed.

Lemma split_if q c w p body r rest : Split q w p body r rest ->
  Split q (If c w) p (fun x => If c (body x)) r (If c rest).
Proof. unfold Split; destruct p, r; cbn; destruct (passes c); auto; now rewrite (sum_zero _ (fun _ => 0)). Qed.

Lemma split_plus q a b p body r rest p' body' r' rest' :
  Split q a p body r rest -> Split q b p' body' r' rest' ->
  Split q (Plus a b) (any p p') (fun x => merged p (body x) p' (body' x)) (any r r') (merged r rest r' rest').
Proof. unfold Split; destruct p, r, p', r'; cbn; rewrite ?sum_plus; lia. Qed.

Lemma to_front q a b p body r rest : Split q a p body r rest ->
  Balanced (Plus (optional p (Over q body)) (optional r rest)) b -> Balanced a b.
Proof. unfold Split, Balanced; cbn; congruence. Qed.

(** * Removing the sum at the front *)

(** Marks the part of a hypothesis that the tactic goes on with. *)
Definition Focus (P : Prop) := P.

Lemma by_rows q (P : columns -> Prop) : (forall x, P x \/ ~ P x) ->
  (quantify q true (fun x => Focus (~ P x)) -> False) -> forall r, In r (rows q) -> P (columns_of r).
Proof. intros D H r I. destruct (D (columns_of r)); auto. exfalso; apply H; now apply (some_row _ _ r). Qed.

(** Sums over the same rows are equal if their terms are. *)
Lemma termwise q f g a b : Balanced a b ->
  (quantify q true (fun x => Focus (~ Balanced (f x) (g x))) -> False) ->
  Balanced (Plus (Over q f) a) (Plus (Over q g) b).
Proof.
  intros R H; unfold Balanced; cbn; f_equal; auto.
  apply sum_ext, (by_rows q (fun x => Balanced (f x) (g x))); auto. intro; apply Z.eq_decidable.
Qed.

(** A sum over a set is a sum over a larger set, of the terms that belong to the first. *)
Lemma enlarge n a u f : has_width n a -> has_width n u -> incl (rows a) (rows u) ->
  total (Over (Distinct a) f) = total (Over (Distinct u) (fun x => If (Any a (pairwise Same (first n x))) (f x))).
Proof.
  intros A U I; cbn [total rows]. rewrite <- sum_filter. apply sum_permutation, NoDup_Permutation;
    try apply NoDup_filter; try apply NoDup_nodup.
  intro r; unfold flat; rewrite filter_In, !nodup_In. split.
  - intro R; split; auto. rewrite <- (has_width_sound _ _ A r R), first_columns.
    destruct passes eqn:F; auto. rewrite <- (fails_any _ _ _ F R). apply passes_same, first_columns.
  - intros [R P]. rewrite <- (has_width_sound _ _ U r R), first_columns in P.
    pose proof (any_sound (fun x => truth_of (pairwise Same r x)) true (rows a)) as S.
    unfold passes in P; cbn [truth_of] in P; cbv beta in S. destruct (fold_right _ _ _); try easy.
    destruct S as (s & S & E). replace r with s; auto.
    rewrite <- (first_columns s), (has_width_sound _ _ A s S), <- (has_width_sound _ _ U r R).
    apply passes_same; unfold passes; now destruct truth_of.
Qed.

(** So sums over two sets are equal if their terms are, at any row. *)
Lemma keywise n a b f g a' b' : has_width n a -> has_width n b -> Balanced a' b' ->
  any_row n (fun k => let term q f := If (Any q (pairwise Same k)) (f (columns_of k)) in Balanced (term a f) (term b g)) ->
  Balanced (Plus (Over (Distinct a) f) a') (Plus (Over (Distinct b) g) b').
Proof.
  intros A B R H; unfold Balanced in *. change (total (Plus ?x ?y)) with (total x + total y) in *.
  rewrite (enlarge n a (UnionAll a b)), (enlarge n b (UnionAll a b)); cbn [has_width rows]; auto with datatypes.
  f_equal; auto. apply sum_ext; intros k I.
  rewrite <- (has_width_sound n (Distinct (UnionAll a b)) (conj A B) k I) in *. rewrite first_columns.
  apply (any_row_sound _ _ H).
Qed.

Lemma sum_one_point b t n : NoDup b -> In t b -> sum b (fun k => if row_eq_dec k t then n else 0) = n.
Proof.
  induction 1 as [|k b N D IH]; intro I; [easy|]. cbn; destruct row_eq_dec as [-> | ?].
  - rewrite sum_zero; [lia|]. intros r R; destruct row_eq_dec; congruence.
  - destruct I; [easy | now apply IH].
Qed.

(** A sum may first be taken within each group of rows that agree on some columns. *)
Lemma regroup q (places : list nat) f a b :
  (let key (x : columns) := map x places in
   Balanced (Plus (Over (Distinct (From q (fun x => Select (key x))))
                     (fun k => Over q (fun x => If (pairwise Same (key x) k) (f x)))) a) b) ->
  Balanced (Plus (Over q f) a) b.
Proof.
  unfold Balanced; cbn [total]; intros <-; f_equal. rewrite sum_swap; apply sum_ext; intros r R.
  set (keys := rows (Distinct _)); set (t := map (columns_of r) places).
  rewrite <- (sum_one_point keys t (total _)) at 1.
  - apply sum_ext; intros k (s & _ & [E | []])%nodup_In%in_flat_map.
    pose proof (passes_same t (columns_of k)) as P.
    replace (length t) with (length k) in P by (subst k t; now rewrite !map_length).
    rewrite first_columns in P. destruct row_eq_dec, passes; intuition congruence.
  - apply NoDup_nodup.
  - apply nodup_In, in_flat_map; exists r; cbn; auto.
Qed.

Lemma vanishing w a b : (says (support w) true true -> False) -> Balanced a b -> Balanced (Plus w a) b.
Proof.
  intros H R; unfold Balanced; cbn. rewrite outside_support; auto.
  destruct passes eqn:P; auto. now apply says_sound in P.
Qed.

(** Two rows that add to a sum, and that a key does not show to be one and the same. *)
Definition rivals q (guard : columns -> condition) (key : columns -> row) (f : columns -> weight) :=
  quantify q true (fun x => says (support (f x)) true true /\
    (says (guard x) true false \/
     quantify q true (fun y => says (support (f y)) true true /\ Focus (key x <> key y)))).

Lemma at_most_one q guard key f : Unique q guard key -> (rivals q guard key f -> False) ->
  forall r, In r (rows q) -> passes (support (f (columns_of r))) = true ->
  total (Over q f) = total (f (columns_of r)).
Proof.
  intros U H. set (adds r := In r (rows q) /\ passes (support (f (columns_of r))) = true).
  assert (forall r, adds r -> passes (guard (columns_of r)) = true) as G.
  { intros r []; destruct (passes (guard _)) eqn:?; auto. exfalso; apply H, (some_row _ _ r); auto using says_sound. }
  assert (forall r s, adds r -> adds s -> key (columns_of r) = key (columns_of s)) as K.
  { intros r s [] []; destruct (row_eq_dec (key (columns_of r)) (key (columns_of s))); auto.
    exfalso; apply H, (some_row _ _ r); auto. split; [now apply says_sound|].
    right; apply (some_row _ _ s); auto using says_sound. }
  change (Unique (Table (rows q)) guard key) in U. cbn [total]. clear H. subst adds; cbv beta in *.
  induction (rows q) as [|s b]; intros r I P; [easy|]. cbn [sum In] in *.
  assert (forall r, In r b -> passes (support (f (columns_of s))) = true -> passes (support (f (columns_of r))) = false) as N.
  { intros r' I' S; destruct (passes (support (f (columns_of r')))) eqn:?; auto. destruct (unique_apart _ _ _ _ r' U); auto. }
  destruct I as [-> | I].
  - rewrite sum_zero; auto using outside_support; lia.
  - rewrite (IHb (unique_tail _ _ _ _ U)) with (r := r), outside_support; auto; try (intros; apply G || apply K; tauto).
    destruct (passes (support (f (columns_of s)))); auto. now rewrite N in P.
Qed.

(** A sum to which at most one row adds is zero, or the term of that row. *)
Lemma one_term q guard key f a b : Unique q guard key -> (rivals q guard key f -> False) ->
  (says (support (Over q f)) true false -> Balanced a b) ->
  (quantify q true (fun x => says (support (f x)) true true /\ Focus (~ Balanced (Plus (unguarded (f x)) a) b)) -> False) ->
  Balanced (Plus (Over q f) a) b.
Proof.
  intros U H Z O. unfold Balanced in *. change (total (Plus ?x ?y)) with (total x + total y) in *.
  destruct (passes (support (Over q f))) eqn:P; [|rewrite outside_support; auto using says_sound].
  pose proof (any_sound (fun x => truth_of (support (f x))) true (rows q)) as S.
  unfold passes in P; cbn [support truth_of] in P; cbv beta in S. destruct (fold_right _ _ _); try easy.
  destruct S as (r & I & S). assert (passes (support (f (columns_of r))) = true) as R by (unfold passes; now destruct truth_of).
  rewrite (at_most_one q guard key f U H r I R), <- inside_support by auto.
  apply Z.eq_dne; intro N; apply O, (some_row _ _ r); auto using says_sound.
Qed.

(** * Sums without [Over], by cases *)

Lemma merge_guards c d w b : Balanced (If (And c d) w) b -> Balanced (If c (If d w)) b.
Proof. unfold Balanced; cbn; unfold passes; cbn. now destruct (truth_of c), (truth_of d). Qed.

Lemma same_guard c d a b : (says c true true -> says d true false -> False) ->
  (says d true true -> says c true false -> False) -> (says c true true -> Balanced a b) ->
  Balanced (If c a) (If d b).
Proof.
  intros CD DC H; unfold Balanced; cbn. destruct (passes c) eqn:C, (passes d) eqn:D; auto;
    apply says_sound in C, D; tauto.
Qed.

Lemma true_guard w b : Balanced (If TRUE w) b -> Balanced w b.
Proof. easy. Qed.

Lemma same_column t a b c d w : (a <> b -> False) -> Balanced (If c w) (If d w) ->
  Balanced (If (And (Same t a) c) w) (If (And (Same t b) d) w).
Proof.
  intros N; destruct (value_eq_dec a b) as [<- | ?]; [|tauto]. unfold Balanced; cbn; unfold passes; cbn.
  now destruct (same t a), (truth_of c), (truth_of d).
Qed.

Definition Cases (c : condition) (w : weight) (K : Z -> Prop) := K (total (If c w)).

Lemma by_cases a b : Cases TRUE a (fun m => Cases TRUE b (fun n => m = n)) -> Balanced a b.
Proof. easy. Qed.

Lemma cases_if c d w K : Cases (And c d) w K -> Cases c (If d w) K.
Proof. unfold Cases; cbn; unfold passes; cbn. now destruct (truth_of c), (truth_of d). Qed.

Lemma cases_zero c (K : Z -> Prop) : K 0 -> Cases c Zero K.
Proof. unfold Cases; cbn; now destruct passes. Qed.

Lemma cases_test c w (K : Z -> Prop) :
  (says c true true -> Cases TRUE w K) -> (says c true false -> K 0) -> Cases c w K.
Proof. unfold Cases; cbn; destruct (passes c) eqn:P; auto using says_sound. Qed.

Lemma cases_plus a b (K : Z -> Prop) :
  Cases TRUE a (fun m => Cases TRUE b (fun n => K (m + n))) -> Cases TRUE (Plus a b) K.
Proof. easy. Qed.

(** * Aggregates *)

Definition size (q : query) := push q (fun _ => Leaf 1).
Definition summed (q : query) := push q (fun x => Leaf (integer (x O))).

Lemma card_total q : AGGREGATE card q = Int (total (size q)).
Proof.
  unfold AGGREGATE, card, size; rewrite total_push; f_equal.
  induction (rows q); cbn [length sum total] in *; lia.
Qed.

Lemma sum_total q : integer (AGGREGATE integer_sum q) = total (summed q).
Proof.
  unfold AGGREGATE, summed; rewrite total_push.
  transitivity (fold_right (fun r => Z.add (integer (columns_of r 0))) 0 (rows q)); [now destruct (rows q)|].
  induction (rows q); cbn [fold_right sum total] in *; congruence.
Qed.

Definition if_empty (q : query) (P : Prop) := quantify q false (fun _ => False) /\ P.

Lemma by_emptiness q (P : Prop) (Q : columns -> Prop) : (rows q = [] -> P) ->
  (rows q <> [] -> Some_row (rows q) Q) -> if_empty q P \/ quantify q true Q.
Proof.
  intros E N; destruct (rows q) eqn:R; [left | right].
  - split; auto. apply every_row; now rewrite R.
  - apply formulas_sound; rewrite R; now apply N.
Qed.

Lemma inhabited_formula q (P Q : Prop) : (quantify q false (fun _ => False) -> False) ->
  if_empty q P \/ quantify q true (fun _ => Q) -> Q.
Proof.
  intros N [[E _] | S]; [easy|]. clear N; revert S.
  enough (forall R, quantify q true R -> exists x, R x) as X by now intros []%X.
  induction q as [| |q IHq body IH| | | |]; cbn; intros R S;
    try (destruct S as (? & ? & ?); now eauto); try apply IHq in S as [x S]; intuition eauto.
Qed.

Lemma card_formula q :
  if_empty q (Arithmetic (total (size q) = 0)) \/ quantify q true (fun _ => Arithmetic (0 < total (size q))).
Proof.
  injection (card_total q) as <-. apply by_emptiness; [now intros ->|].
  destruct (rows q) as [|r]; [easy|]. exists r; split; [now left | reflexivity].
Qed.

Lemma same_size a b : Balanced (size a) (size b) -> AGGREGATE card a = AGGREGATE card b.
Proof. rewrite !card_total; now intros ->. Qed.

Lemma sum_formula q v : AGGREGATE integer_sum q = v ->
  if_empty q (v = Null) \/ quantify q true (fun _ => v = Int (total (summed q))).
Proof.
  intros <-; rewrite <- sum_total; unfold AGGREGATE. apply by_emptiness; [now intros ->|].
  destruct (rows q) as [|r]; [easy|]. exists r; cbn; auto.
Qed.

Definition bounds (op : operator) (v w : value) := match op with AtMost => Below false v w | _ => Below false w v end.

Lemma extreme_spec op b : op = AtMost \/ op = AtLeast -> b <> [] ->
  Some_row b (fun x => extreme op b = x O) /\ Every_row b (fun x => bounds op (extreme op b) (x O)) [].
Proof.
  intro O. assert (forall v, bounds op v v) as R by (destruct O; subst; apply less_irrefl).
  induction b as [|r [|s b] IH]; intro N; [easy | |].
  - split; [exists r; cbn; auto | intros ? [<- | []]; apply R].
  - destruct IH as [(m & I & M) B]; [easy|].
    change (extreme op (r :: s :: b)) with
      (if compares op (columns_of r 0) (extreme op (s :: b)) then columns_of r 0 else extreme op (s :: b)).
    pose proof (relates_sound op (columns_of r 0) (extreme op (s :: b))) as C.
    destruct compares; (split; [eexists; split; [|eassumption || reflexivity]; auto with datatypes|]);
      intros t [<- | T]; auto; try specialize (B t T); destruct O; subst op; cbn [relates bounds] in *;
      eauto using below_weaken; eapply (below_trans false false); eauto.
Qed.

Lemma extreme_formula op q v : op = AtMost \/ op = AtLeast -> AGGREGATE (extreme op) q = v ->
  (if_empty q (v = Null) \/ quantify q true (fun x => v = x O)) /\ quantify q false (fun x => bounds op v (x O)).
Proof.
  intros O <-; unfold AGGREGATE; split.
  - apply by_emptiness; [now intros -> | now apply extreme_spec].
  - apply every_row; intros r I. apply extreme_spec; auto. intro E; now rewrite E in I.
Qed.

Lemma single_formula q v : AGGREGATE single q = v -> Balanced (size q) (If (EXISTS q) (Leaf 1)) ->
  if_empty q (v = Null) \/ quantify q true (fun x => v = x O).
Proof.
  intros <-; unfold Balanced. injection (card_total q) as <-. unfold AGGREGATE; cbn [total]; intro B.
  apply by_emptiness; [now intros ->|].
  destruct (rows q) as [|r [|]]; [easy | exists r; cbn; auto | destruct passes; cbn [length] in B; lia].
Qed.

Lemma single_ignores_order : ignores_order single.
Proof.
  intros a b P; pose proof (Permutation_length P). destruct a as [|r [|]], b as [|s [|]]; try easy.
  now apply Permutation_length_1 in P as ->.
Qed.

Lemma decimal_sum_ignores_order : ignores_order decimal_sum.
Proof.
  intros a b P; unfold decimal_sum, number. erewrite Qreduction.Qred_complete.
  - apply Permutation_length in P; destruct a, b; try easy; reflexivity.
  - induction P; cbn [fold_right]; [easy | now rewrite IHP | ring | now rewrite IHP1].
Qed.

(** [a] has a row, and [b] has none. *)
Definition outlasts (a b : query) := quantify a true (fun _ => True) /\ quantify b false (fun _ => False).

Lemma outlasts_sound a b : rows a <> [] -> rows b = [] -> outlasts a b.
Proof.
  intros A B; split; [|apply every_row; now rewrite B].
  destruct (rows a) as [|r] eqn:E; [easy|]. apply (some_row _ _ r); [rewrite E; now left | easy].
Qed.

Lemma same_sum a b : (outlasts a b -> False) -> (outlasts b a -> False) -> Balanced (summed a) (summed b) ->
  AGGREGATE integer_sum a = AGGREGATE integer_sum b.
Proof.
  unfold Balanced; rewrite <- !sum_total; unfold AGGREGATE; intros A B.
  pose proof (outlasts_sound a b); pose proof (outlasts_sound b a).
  destruct (rows a), (rows b); [easy | destruct B; now apply H0 | destruct A; now apply H | cbn; now intros ->].
Qed.

(** [a] has a value that comes strictly before all of [b] in the order of a MIN or a MAX. *)
Definition beats (op : operator) (a b : query) :=
  quantify a true (fun x => quantify b false (fun y =>
    match op with AtMost => Below true (x O) (y O) | _ => Below true (y O) (x O) end)).

Lemma unbeaten op a b : op = AtMost \/ op = AtLeast -> (beats op a b -> False) -> rows a <> [] ->
  rows b <> [] /\ bounds op (extreme op (rows b)) (extreme op (rows a)).
Proof.
  intros O N A. destruct (extreme_spec op _ O A) as [(r & R & E) _]; cbv beta in E.
  assert (rows b <> []) as B by (intro B; apply N, (some_row _ _ r), every_row; auto; now rewrite B).
  split; auto. destruct (extreme_spec op _ O B) as [_ S].
  destruct O; subst op; cbn [bounds Below]; destruct less eqn:L; auto; exfalso;
    apply N, (some_row _ _ r), every_row; auto; intros s I; specialize (S s I); rewrite <- E.
  - exact (below_trans true false _ _ _ L S).
  - exact (below_trans false true _ _ _ S L).
Qed.

Lemma same_extreme op a b : op = AtMost \/ op = AtLeast -> (beats op a b -> False) -> (beats op b a -> False) ->
  AGGREGATE (extreme op) a = AGGREGATE (extreme op) b.
Proof.
  intros O A B; unfold AGGREGATE. pose proof (unbeaten op a b O A) as AB; pose proof (unbeaten op b a O B) as BA.
  destruct (rows a) as [|r a'], (rows b) as [|s b']; [easy | now destruct BA | now destruct AB |].
  destruct AB as [_ AB], BA as [_ BA]; try easy. destruct O; subst op; now apply below_antisym.
Qed.

(** * Sums inside the terms of a sum *)

Lemma flatten_both a b a' b' : Balanced a a' -> Balanced b b' -> Balanced a' b' -> Balanced a b.
Proof. unfold Balanced; congruence. Qed.

Lemma flatten_over q f g : (forall x, Balanced (f x) (g x)) -> Balanced (Over q f) (Over q g).
Proof. intro H; apply sum_ext; intros; apply H. Qed.

Lemma flatten_if c a b : Balanced a b -> Balanced (If c a) (If c b).
Proof. unfold Balanced; cbn; now intros ->. Qed.

Lemma flatten_plus a b a' b' : Balanced a a' -> Balanced b b' -> Balanced (Plus a b) (Plus a' b').
Proof. unfold Balanced; cbn; congruence. Qed.

Lemma flatten_times m n a b : Balanced (Leaf m) a -> Balanced (Leaf n) b -> Balanced (Leaf (m * n)) (times a b).
Proof. unfold Balanced; rewrite total_times; cbn; congruence. Qed.

Lemma flatten_minus m n w : Balanced (Leaf (m + -1 * n)) w -> Balanced (Leaf (m - n)) w.
Proof. unfold Balanced; cbn [total]; lia. Qed.

Lemma flatten_card q w : Balanced (size q) w -> Balanced (Leaf (integer (AGGREGATE card q))) w.
Proof. now rewrite card_total. Qed.

Lemma flatten_sum q w : Balanced (summed q) w -> Balanced (Leaf (integer (AGGREGATE integer_sum q))) w.
Proof. now rewrite sum_total. Qed.

Lemma flatten_case c a b w : Balanced (Plus (If c (Leaf (integer a))) (If (Not (IsTrue c)) (Leaf (integer b)))) w ->
  Balanced (Leaf (integer (CASE c a b))) w.
Proof. unfold Balanced, CASE; cbn; unfold passes; cbn. destruct (truth_of c); cbn; lia. Qed.

Lemma flatten_product a b w : Balanced (Leaf (integer a * integer b)) w ->
  Balanced (Leaf (integer (on_integers Z.mul a b))) w.
Proof.
  unfold Balanced; cbn [total]; intros <-. destruct a, b; cbn; lia.
Qed.
