(** Deciding hypotheses and claims on one database, by computation. *)

From Coq Require Import Lia.
From Tertium Require Import Semantics Values Formulas.
Unset Lia Cache.

(** The function with some listed results, and one for all other arguments. *)
Fixpoint listed (results : list (row * value)) (otherwise : value) : function := fun arguments =>
  match results with
  | [] => otherwise
  | (r, v) :: results => if row_eq_dec r arguments then v else listed results otherwise arguments
  end.

(** The aggregate SUM(f(row)). *)
Definition weighted (f : function) : aggregate := fun b => integer_sum (map (fun r => [f r]) b).

Definition admits (d : domain) (v : value) :=
  match d with NULLABLE t => is_null v || has_type t v | NOT_NULL t => has_type t v end.

Fixpoint admit_all (domains : list domain) (r : row) :=
  match domains, r with
  | [], [] => true
  | d :: domains, v :: r => admits d v && admit_all domains r
  | _, _ => false
  end.

Lemma decide_columns t domains : forallb (admit_all domains) t = true -> has_columns t domains.
Proof.
  rewrite forallb_forall; intro H; apply Forall_forall; intros r I%H; clear H. revert r I.
  induction domains; intros []; cbn; try easy. intros []%andb_prop; constructor; auto.
Qed.

Lemma decide_no_duplicates (b : bag) : flat b = b -> NoDup b.
Proof. intros <-; apply NoDup_nodup. Qed.

Lemma decide_check t c :
  forallb (fun r => negb (is false (truth_of (c (columns_of r))))) t = true -> has_check t c.
Proof. rewrite forallb_forall; intro H; apply Forall_forall; intros r I%H E; now rewrite E in I. Qed.

Lemma decide_gives results otherwise d :
  forallb (admits d) (otherwise :: map snd results) = true -> gives (listed results otherwise) d.
Proof.
  intros [O R]%andb_prop r; induction results as [|[s v]]; cbn in *; auto.
  apply andb_prop in R as []; destruct row_eq_dec; auto.
Qed.

Lemma decide_rejects results otherwise places :
  negb (same otherwise (Bool true)) &&
  forallb (fun e => negb (same (snd e) (Bool true) && forallb (fun i => is_null (columns_of (fst e) i)) places)) results = true ->
  rejects_null (listed results otherwise) places.
Proof.
  intros [O R]%andb_prop r N; induction results as [|[s v]]; cbn in *; [now intros ->|].
  apply andb_prop in R as [V R]; destruct row_eq_dec as [-> | ?]; auto. intros ->.
  rewrite (proj2 (forallb_forall _ _)) in V; [easy|]. rewrite Forall_forall in N; now intros i ->%N.
Qed.

Lemma integer_sum_ignores_order : ignores_order integer_sum.
Proof.
  intros a b P; unfold integer_sum. replace (fold_right _ 0 a) with (fold_right (fun r => Z.add (integer (columns_of r 0))) 0 b).
  - apply Permutation_length in P; now destruct a, b.
  - induction P; cbn [fold_right]; lia.
Qed.

Lemma weighted_ignores_order f : ignores_order (weighted f).
Proof. intros a b P; now apply integer_sum_ignores_order, Permutation_map. Qed.

Lemma weighted_gives f : gives (weighted f) (NULLABLE INTEGER).
Proof. now intros []. Qed.

Definition counts_agree (a b : bag) :=
  forallb (fun r => Nat.eqb (count_occ row_eq_dec a r) (count_occ row_eq_dec b r)) (a ++ b).

Lemma counts_agree_spec a b : counts_agree a b = true <-> Permutation a b.
Proof.
  unfold counts_agree; rewrite forallb_forall, (Permutation_count_occ row_eq_dec). split; intros H r.
  - destruct (in_dec row_eq_dec r (a ++ b)) as [I | N]; [now apply Nat.eqb_eq, H|].
    rewrite !(proj1 (count_occ_not_In _ _ _)); auto with datatypes.
  - intros _; now apply Nat.eqb_eq.
Qed.

Lemma decide_different a b : counts_agree (rows a) (rows b) = false -> ~ same_bag a b.
Proof. intros D S%counts_agree_spec; congruence. Qed.

Lemma decide_unequal a b : same a b = false -> a <> b.
Proof. now destruct (same_spec a b). Qed.

(** Proves a conjunction of hypotheses, or that two sides agree or differ, where nothing is unknown. *)
Ltac by_computation :=
  let evaluate := vm_compute; reflexivity in
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; by_computation
  | |- has_columns _ _ => apply decide_columns; evaluate
  | |- has_no_duplicates _ => apply decide_no_duplicates; evaluate
  | |- has_key _ _ => apply decide_no_duplicates; evaluate
  | |- has_check _ _ => apply decide_check; evaluate
  | |- has_foreign_key _ _ _ => apply decide_check; evaluate
  | |- is_in _ _ => evaluate
  | |- gives _ _ => first [apply weighted_gives | apply decide_gives; evaluate]
  | |- rejects_null _ _ => apply decide_rejects; evaluate
  | |- ignores_order _ => apply weighted_ignores_order
  | |- same_bag _ _ => apply counts_agree_spec; evaluate
  | |- ~ same_bag _ _ => apply decide_different; evaluate
  | |- _ <> _ => apply decide_unequal; evaluate
  end.
