(** The one tactic that proves claims. It compares two sums, and leaves what is first-order to the
    tableau; where that meets an aggregate, it comes back here. *)

From Coq Require Import Lia.
From Tertium Require Import Semantics Values Formulas Sums Tableau.
Unset Lia Cache.

(** * Moving a sum over [q] to the front. Each choice can be taken back. *)

(** From every summand that has one. With [choose], a summand that has two may give either. *)
Ltac split_all choose :=
  lazymatch goal with |- Split ?q ?w _ _ _ _ =>
  lazymatch w with context [Over q _] =>
    lazymatch w with
    | Over q ?body =>
        refine (split_here _ _)
        + lazymatch choose with true =>
          lazymatch body with context [Over q _] => eapply split_over; intro; split_all choose end end
    | Over _ _ => eapply split_over; intro; split_all choose
    | If _ _ => eapply split_if; split_all choose
    | Plus _ _ => eapply split_plus; split_all choose
    | _ => refine (split_nothing _ _)
    end
  | _ => refine (split_nothing _ _)
  end end.

(** From one summand. *)
Ltac split_one :=
  lazymatch goal with |- Split ?q ?w _ _ _ _ =>
  lazymatch w with context [Over q _] =>
    multimatch w with
    | Over q _ => refine (split_here _ _)
    | Over _ _ => eapply split_over; intro; split_one
    | If _ _ => eapply split_if; split_one
    | Plus _ _ => eapply split_plus; [split_one | refine (split_nothing _ _)]
    | Plus _ _ => eapply split_plus; [refine (split_nothing _ _) | split_one]
    end
  end end.

Ltac to_front q how := eapply (to_front q); [how tt|]; expose.
Ltac on_right t := apply balanced_sym; t tt; apply balanced_sym.
Ltac on_either_side t := t tt + (apply balanced_sym; t tt).

(** Runs [t] on each source of a sum in [w], once. *)
Ltac each_source w t :=
  let rec go w seen :=
    match w with
    | context [Over ?q _] =>
        lazymatch seen with context [@Some query q] => fail | _ => idtac end;
        t q + go w (Some q, seen) + fail 1
    end in
  go w tt.

Ltac with_source t := lazymatch goal with |- Balanced ?a _ => each_source a t end.

(** Brings a sum without [Over] to the form [If guard (If row leaf)]. *)
Ltac guard_and_row :=
  repeat lazymatch goal with |- Balanced (If _ (If _ (If _ _))) _ => apply merge_guards end;
  try lazymatch goal with |- Balanced (If _ (Leaf _)) _ => apply true_guard end.

Ltac has_width := cbv beta iota delta [has_width length]; solve [repeat (intro || split)].
Ltac width_of q := eval cbv in (width q).

(** Brings a sum over a set to the front of each side, and runs [t] on their widths. *)
Ltac with_two_sets t :=
  let with_set t :=
    with_source ltac:(fun q =>
      lazymatch q with Distinct _ => to_front q ltac:(fun _ => split_all false); let n := width_of q in t n end) in
  with_set ltac:(fun n => apply balanced_sym; with_set ltac:(fun m => apply balanced_sym; t n m)).

(** Runs [t] on each list of [n] more different numbers below [m]. *)
Ltac with_places n m chosen t :=
  let rec below i n :=
    lazymatch i with S ?i =>
      (lazymatch eval cbv in (existsb (Nat.eqb i) chosen) with false => with_places n m (i :: chosen) t end)
      + below i n
    end in
  lazymatch n with O => t chosen | S ?n => below m n end.

(** * Sums inside the terms of a sum *)

Ltac flatten :=
  let stop := refine (balanced_refl _) in
  let go_on w := lazymatch goal with |- Balanced _ ?rest => change (Balanced w rest) end; flatten in
  lazymatch goal with |- Balanced ?w _ =>
  lazymatch w with
  | Over _ _ => eapply flatten_over; intro; flatten
  | If _ _ => eapply flatten_if; flatten
  | Plus _ _ => eapply flatten_plus; flatten
  | Leaf ?n =>
      tryif has_sum n then
        lazymatch n with
        | total ?w => go_on w
        | integer (Int ?n) => go_on (Leaf n)
        | ?m + ?n => go_on (Plus (Leaf m) (Leaf n))
        | _ - _ => refine (flatten_minus _ _ _ _); flatten
        | _ * _ => eapply flatten_times; flatten
        | integer (AGGREGATE card ?q) => refine (flatten_card _ _ _); let w := eval expose in (size q) in go_on w
        | integer (AGGREGATE integer_sum ?q) => refine (flatten_sum _ _ _); let w := eval expose in (summed q) in go_on w
        | integer (on_integers Z.mul _ _) => refine (flatten_product _ _ _ _); flatten
        | integer (CASE _ _ _) => refine (flatten_case _ _ _ _ _); flatten
        | integer (COALESCE _ _) => refine (flatten_case _ _ _ _ _); flatten
        | integer (on_integers _ _ _) => refine (flatten_case _ _ _ _ _); flatten
        | _ => stop
        end
      else stop
  | _ => stop
  end end
with has_sum n :=
  lazymatch n with context [total] => idtac | context [card] => idtac | context [integer_sum] => idtac end.

(** * The search *)

(** Marks two aggregates or sums that have been compared, so that it is done once in each [way]. *)
Definition Compared {A} (way : nat) (a b : A) := True.

Ltac only_once way a b :=
  lazymatch goal with
  | _ : Compared way a b |- _ => fail
  | _ : Compared way b a |- _ => fail
  | _ => tryif constr_eq a b then fail else pose proof (I : Compared way a b)
  end.

(** A question about aggregates is answered without them, so that it is not asked again. *)
Ltac forget_aggregates :=
  repeat match goal with
         | H : ?T |- _ =>
             lazymatch T with
             | Arithmetic _ => idtac | _ <> _ => idtac | Below _ _ _ => idtac | Same_integer _ _ => idtac
             | Named _ _ _ => idtac | Clause _ _ => idtac | Every_row _ _ _ => idtac
             end;
             lazymatch T with context [total] => clear H | context [AGGREGATE] => clear H end
         end.

Lemma card_ignores_order : ignores_order card.
Proof. intros a b P; unfold card; now rewrite (Permutation.Permutation_length P). Qed.

Ltac order_is_ignored := first [assumption | exact single_ignores_order | exact decimal_sum_ignores_order].

Ltac first_order := solve [search ltac:(fun _ => fail) ltac:(fun _ => fail)].

(** Adds [if_empty q P \/ quantify q true Q]. If [q] plainly has a row, another is of no use. *)
Ltac by_emptiness q formula :=
  lazymatch type of formula with
  | if_empty _ ?P \/ quantify _ _ (fun _ => ?Q) =>
      let N := fresh in
      tryif assert (N : quantify q false (fun _ => False) -> False) by (forget_aggregates; expose; first_order)
      then (add (inhabited_formula q P Q N formula); clear N) else add formula
  | _ => add formula
  end.

Ltac refute := solve [search ltac:(fun _ => unequal_aggregates) ltac:(fun _ => with_aggregates)]

with with_aggregates := first [equal_sums | any_aggregates | open_aggregate | same_sums]

(** Two aggregates by one function are equal. Of an unknown function, that takes the same bag. *)
with compare_aggregates way A B :=
  let TA := type of A in let TB := type of B in
  lazymatch constr:((TA, TB)) with
  | (Named _ (AGGREGATE ?g ?a) ?v, Named _ (AGGREGATE ?g ?b) ?w) =>
      tryif constr_eq v w then fail else only_once way a b;
      let E := fresh in
      try (assert (E : AGGREGATE g a = AGGREGATE g b) by
             (forget_aggregates;
              lazymatch g with
              | card => solve [apply same_size; expose; balance | apply card_ignores_order; change (same_bag a b); same_bag]
              | integer_sum => apply same_sum; expose; [refute | refute | flat_balance]
              | extreme _ => apply same_extreme; [auto | expose; refute ..]
              | _ => apply (ltac:(order_is_ignored) : ignores_order g); change (same_bag a b); same_bag
              end);
           generalize (eq_trans (eq_sym A) (eq_trans E B) : v = w); clear E)
  end

with unequal_aggregates :=
  match goal with
  | _ : ?v <> ?w, A : Named _ (AGGREGATE _ _) ?v, B : Named _ (AGGREGATE _ _) ?w |- _ => compare_aggregates 0%nat A B
  end

with any_aggregates :=
  match goal with
  | A : Named Filed (AGGREGATE ?g _) _, B : Named Filed (AGGREGATE ?g _) _ |- _ => compare_aggregates 1%nat A B
  end

(** What an aggregate is, as a formula. One that is said to differ from something comes first. *)
with open_aggregate :=
  let open N g q v :=
    change (Named Defined (AGGREGATE g q) v) in N;
    lazymatch g with
    | card => generalize (eq_trans (eq_sym N) (card_total q)); expose; by_emptiness q (card_formula q)
    | integer_sum => by_emptiness q (sum_formula q v N)
    | extreme ?op => add (extreme_formula op q v ltac:(auto) N)
    | single =>
        let S := fresh in
        try (assert (S : Balanced (size q) (If (EXISTS q) (Leaf 1))) by (forget_aggregates; expose; balance);
             add (single_formula q v N S); clear S)
    | _ => try lazymatch goal with H : gives g ?d |- _ => generalize (eq_ind _ (is_in d) (H (rows q)) _ N) end
    end in
  lazymatch goal with
  | N : Named Filed (AGGREGATE single ?q) ?v |- _ => open N single q v
  | _ : ?v <> _, N : Named Filed (AGGREGATE ?g ?q) ?v |- _ => open N g q v
  | _ : _ <> ?v, N : Named Filed (AGGREGATE ?g ?q) ?v |- _ => open N g q v
  | N : Named Filed (AGGREGATE ?g ?q) ?v |- _ => open N g q v
  end

(** Two integers that are said to differ, and have sums in them, are equal. *)
with equal_sums :=
  let prove m n :=
    lazymatch constr:((m, n)) with context [total] => idtac end;
    change (Balanced (Leaf m) (Leaf n)); forget_aggregates; flat_balance in
  match goal with
  | H : Int ?m <> Int ?n |- _ => once (apply H, f_equal; prove m n)
  | H : Arithmetic (?m <> ?n) |- _ => once (apply H; prove m n)
  end

with same_sums :=
  match goal with
  | _ : context [total ?a], _ : context [total ?b] |- _ =>
      only_once 0%nat a b;
      let S := fresh in
      try (assert (S : Balanced a b) by (forget_aggregates; flat_balance); change (Same_integer (total a) (total b)) in S)
  end

with flat_balance := eapply flatten_both; [flatten | flatten |]; expose; balance

with same_bag :=
  lazymatch goal with |- same_bag ?a ?b =>
    let n := width_of a in
    apply (same_bag_by_counting n); [has_width | has_width |]; expose; intros; balance
  end

(** Proves that two sums are equal. *)
with balance :=
  assume;
  lazymatch goal with
  | |- Balanced ?w ?w => apply balanced_refl
  | |- context [Over] =>
      solve [ same_table
            | same_set
            | tryif once one_term then (resume; balance) else
              first [once vanishing; balance | on_either_side ltac:(fun _ => regrouped_set)] ]
  | _ => solve [same_row | apply by_cases; cases]
  end

(** Each side gives one row under a condition: the conditions agree, and so does each column. *)
with same_row :=
  guard_and_row; on_right ltac:(fun _ => guard_and_row);
  lazymatch goal with
  | |- Balanced (If _ (If (And (Same ?t _) _) ?w)) (If _ (If (And (Same ?t _) _) ?w)) => is_var t
  end;
  apply same_guard; expose; [refute | refute | assume];
  repeat lazymatch goal with
         | |- Balanced ?w ?w => apply balanced_refl
         | |- Balanced (If (And (Same ?t _) _) _) (If (And (Same ?t _) _) _) => apply same_column; [refute|]
         end

(** Goes on with the sums that a hypothesis has in focus. *)
with resume :=
  expose; assume;
  try lazymatch goal with H : Focus (~ Balanced _ _) |- False => apply H; clear H end

with same_table :=
  with_source ltac:(fun q =>
    lazymatch q with Table _ => idtac end;
    lazymatch goal with |- Balanced _ ?b => lazymatch b with context [Over q _] => idtac end end;
    to_front q ltac:(fun _ => split_all false);
    on_right ltac:(fun _ => to_front q ltac:(fun _ => split_all true));
    apply termwise; [balance | resume; balance])

with same_set := with_two_sets ltac:(fun n m => constr_eq n m; keywise n)

(** The sets correspond by some of the columns of the right one, in some order. *)
with regrouped_set :=
  with_two_sets ltac:(fun n m =>
    lazymatch eval cbv in (n <=? m)%nat with true => idtac end;
    lazymatch eval cbv in (m <=? 3)%nat with true => idtac end;
    with_places n m (@nil nat) ltac:(fun places =>
      on_right ltac:(fun _ => apply (regroup _ places); expose); keywise n))

with keywise n := apply (keywise n); [has_width | has_width | balance | expose; intros; balance]

with one_term :=
  on_either_side ltac:(fun _ => with_source ltac:(fun q =>
    let using_key U := to_front q ltac:(fun _ => split_one); apply (one_term _ _ _ _ _ _ U); [expose; refute | |] in
    lazymatch q with
    | Distinct ?a => let n := width_of a in using_key (distinct_unique a n ltac:(has_width))
    | Table _ => multimatch goal with U : Unique q _ _ |- _ => using_key U end
    end))

with vanishing :=
  on_either_side ltac:(fun _ => with_source ltac:(fun q =>
    to_front q ltac:(fun _ => split_one); apply vanishing; [expose; refute|]))

with cases :=
  cbv beta;
  lazymatch goal with
  | |- Cases _ (If _ _) _ => apply cases_if; cases
  | |- Cases _ Zero ?K => apply cases_zero; cases
  | |- Cases TRUE (Leaf ?n) ?K => change (K n); cases
  | |- Cases TRUE (Plus _ _) _ => apply cases_plus; cases
  | |- Cases _ _ _ =>
      apply cases_test; lazymatch goal with |- ?A -> ?G => let A := eval expose in A in change (A -> G) end;
      assume; cases
  | |- ?m = ?n =>
      lazymatch eval cbv delta [Z.eqb Z.add Pos.add Pos.succ Pos.add_carry Pos.eqb] beta iota in (m =? n) with
      | true => reflexivity
      | false => exfalso; refute
      | _ => apply Z.eq_dne; change (Arithmetic (m <> n) -> False); refute
      end
  end.

(** * From a claim to two sums *)

Ltac unfold_derived :=
  cbv beta iota zeta delta
    [column columns_of nulls first pairwise NoNull Or TRUE FALSE EXISTS Among width Filter known COUNT SUM
     DECIMAL_SUM MIN MAX SCALAR matching memb Group with_multiplicity IntersectAll ExceptAll occurs_in Intersect
     Except ABS NONZERO BIT matched unmatched LeftJoin RightJoin FullJoin fst snd app length].

(** Files the hypotheses of a claim. A reference to a table that neither side reads is of no use. *)
Ltac hypotheses :=
  let H := fresh "H" in
  lazymatch goal with
  | |- _ /\ _ -> _ => refine (and_rule _ _ _ _); hypotheses
  | |- has_key ?t ?key -> ?G =>
      let key := eval expose in key in
      let guard := eval expose in (fun x => NoNull (key x)) in
      change (Unique (Table t) guard key -> G); intro; hypotheses
  | C : has_columns ?t _ |- has_no_duplicates ?t -> _ => intro H; add (set_unique t _ C H); clear H; intro; hypotheses
  | |- has_check _ _ -> _ => intro H; add (check_formula _ _ H); clear H; intro; hypotheses
  | |- has_foreign_key _ _ (From (Table ?parent) _) -> _ =>
      intro H;
      lazymatch goal with
      | |- context [same_bag ?a ?b] => lazymatch constr:((a, b)) with context [parent] => add (check_formula _ _ H); intro | _ => idtac end
      | _ => add (check_formula _ _ H); intro
      end; clear H; hypotheses
  | |- is_in ?d ?v -> _ => intro H; hypotheses; revert H
  | |- _ -> _ => intro; hypotheses
  | _ => idtac
  end.

Lemma by_contradiction (a b : value) : (a <> b -> False) -> a = b.
Proof. now destruct (value_eq_dec a b). Qed.

(** Proves [hypotheses -> same_bag a b], or [hypotheses -> a = b] of two terms. *)
Ltac equivalence :=
  unfold_derived; hypotheses; assume;
  lazymatch goal with
  | |- same_bag _ _ => same_bag
  | |- ?a = ?b => apply (by_contradiction a b); refute
  end.

Lemma through m a b (H : Prop) : (H -> same_bag a m) -> (H -> same_bag m b) -> H -> same_bag a b.
Proof. unfold same_bag; eauto using perm_trans. Qed.

(** Proves the same by way of some queries, or failing that, directly. *)
Ltac by_steps steps prove :=
  let rec chain steps :=
    lazymatch steps with
    | ?step :: ?steps => apply (through step); [prove | chain steps]
    | [] => prove
    end in
  solve [chain steps | prove].
