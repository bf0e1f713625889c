(** A tableau that refutes the formulas of Formulas.v.

    Facts wait as the premises of the goal until [assume] files them as hypotheses. Every row is a
    list of terms, and an equation is used by substitution, so equal values come to look alike. A
    compound term gets a variable, and what defines it is one more formula. *)

From Coq Require Import Lia.
From Tertium Require Import Semantics Values Formulas Sums.
Unset Lia Cache.

(** * Kinds of hypotheses, wrapped so that only the tableau sees into them *)

(** A disjunction of which [open] branches were open when it was last seen. *)
Definition Clause (open : nat) (P : Prop) := P.
(** The variable of a term. An aggregate is [Filed] until its definition is needed. *)
Inductive stage := New | Filed | Defined.
Definition Named (s : stage) (term v : value) := term = v.
Definition Same_integer (m n : Z) := m = n.
Definition Keyed t guard key (k r : row) := Unique (Table t) guard key /\ Member t r /\ key (columns_of r) = k.
(** There is a new literal, so the clauses are worth another look. *)
Inductive Changed : Prop := changed.

Lemma name_term (a : value) (P : value -> Prop) (G : Prop) : (forall v, Named New a v -> P v -> G) -> P a -> G.
Proof. intro H; now apply H. Qed.

Lemma named_twice {s s'} a v w : Named s a v -> Named s' a w -> w = v.
Proof. unfold Named; congruence. Qed.

Lemma case_formula c a b v : CASE c a b = v -> says c true true /\ v = a \/ says c true false /\ v = b.
Proof. intros <-; unfold CASE; fold (passes c); destruct passes eqn:P; auto using says_sound. Qed.

Lemma keyed t guard key r : Unique (Table t) guard key -> Member t r -> Keyed t guard key (key (columns_of r)) r.
Proof. easy. Qed.

Lemma keyed_twice t guard key k r s : Keyed t guard key k r -> Keyed t guard key k s ->
  says (And (guard (columns_of r)) (guard (columns_of s))) true false \/ s = r.
Proof. intros (U & R & <-) (_ & S & E); destruct (unique_rows _ _ _ r s U); auto. Qed.

Section Rules.
  Variables (A B G : Prop) (a b : value) (r s : row).

  Lemma and_rule : (A -> B -> G) -> A /\ B -> G.
  Proof. tauto. Qed.

  Lemma or_rule : (A -> G) -> (B -> G) -> A \/ B -> G.
  Proof. tauto. Qed.

  Lemma or_equal_rule : (a = b -> G) -> (a <> b -> B -> G) -> a = b \/ B -> G.
  Proof. destruct (value_eq_dec a b); tauto. Qed.

  Lemma or_unequal_rule : (a <> b -> G) -> (a = b -> B -> G) -> a <> b \/ B -> G.
  Proof. destruct (value_eq_dec a b); tauto. Qed.

  Lemma flip_rule : (b = a -> G) -> a = b -> G.
  Proof. auto. Qed.

  Lemma rows_rule : (a = b -> r = s -> G) -> a :: r = b :: s -> G.
  Proof. intros H [= ]; auto. Qed.
End Rules.

Fixpoint rows_differ (r s : row) : Prop :=
  match r, s with [], [] => False | a :: r, b :: s => a <> b \/ rows_differ r s | _, _ => True end.

Lemma unequal_rows r : forall s, r <> s -> rows_differ r s.
Proof.
  induction r as [|a r]; intros [|b s] N; cbn; auto. destruct (value_eq_dec a b); auto.
  right; apply IHr; congruence.
Qed.

Lemma false_order (s : bool) a b : (if s then less a b else negb (less b a)) = false -> ~ Below s a b.
Proof. destruct s; cbn; intros E B; now rewrite B in E. Qed.

Lemma both_booleans b : Bool b = Bool true \/ Bool b = Bool false.
Proof. destruct b; auto. Qed.

Lemma integers_rule m n (G : Prop) : (Same_integer m n -> G) -> Int m = Int n -> G.
Proof. intros H [= ]; auto. Qed.

Lemma unequal_integers m n : Int m <> Int n -> m <> n.
Proof. congruence. Qed.

(** * Computation of formulas and sums *)

Declare Reduction expose := cbv beta iota zeta delta
  [says quantify relates either agree flip is columns_of nulls first pairwise NoNull Or TRUE FALSE
   EXISTS Among each_row each_value some_known rows_differ if_empty bounds outlasts beats rivals support unguarded
   push times with_leaves occurrences size summed optional merged any any_row repeat length map].

Ltac expose := lazymatch goal with |- ?G => let G := eval expose in G in change_no_check G end.

(** Makes the formula that a proof proves a premise of the goal. *)
Ltac add proof := let T := type of proof in let T := eval expose in T in generalize (proof : T).

(** * Looking at terms *)

Ltac is_compound a :=
  lazymatch a with
  | CASE _ _ _ => true | COALESCE _ _ => true | TRUTH _ => true | on_integers _ _ _ => true
  | CALL _ _ => true | STRICT _ _ => true | AGGREGATE _ _ => true
  | _ => false
  end.

Ltac is_constant a :=
  lazymatch a with
  | _ Z0 => true | _ (Zpos _) => true | _ (Zneg _) => true | Fraction _ => true
  | Text EmptyString => true | Text (String _ _) => true | Bool true => true | Bool false => true
  | _ => false
  end.

(** The variable of a term, if it has one. *)
Ltac resolve a :=
  lazymatch is_compound a with
  | true => lazymatch goal with _ : Named _ a ?v |- _ => v | _ => a end
  | false => a
  end.

(** Whether two terms are unequal by their looks. *)
Ltac clash a b :=
  let built a :=
    lazymatch a with
    | Null => true | Int _ => true | Bool _ => true | Text _ => true | _ => is_constant a
    end in
  lazymatch built a with false => false | true =>
  lazymatch built b with false => false | true =>
  lazymatch constr:((a, b)) with
  | (?f _, ?f _) => lazymatch is_constant a with true => is_constant b | false => false end
  | _ => true
  end end end.

(** [btrue] or [bfalse] where the hypotheses settle a literal at a glance, else [bmaybe]. *)
Ltac equality a b :=
  lazymatch a with b => btrue | _ =>
  let a := resolve a in let b := resolve b in
  lazymatch a with b => btrue | _ =>
  lazymatch clash a b with true => bfalse | false =>
  lazymatch goal with
  | _ : a <> b |- _ => bfalse | _ : b <> a |- _ => bfalse
  | _ : Below true a b |- _ => bfalse | _ : Below true b a |- _ => bfalse
  | _ => bmaybe
  end end end end.

Ltac order s a b :=
  let a := resolve a in let b := resolve b in
  lazymatch a with b => lazymatch s with true => bfalse | false => btrue end | _ =>
  let a' := is_constant a in let b' := is_constant b in
  lazymatch constr:((a', b')) with
  | (true, true) => eval vm_compute in (of_bool (compares (if s then Less else AtMost) a b))
  | _ =>
      lazymatch goal with
      | _ : Below s a b |- _ => btrue | _ : Below true a b |- _ => btrue
      | _ : Below true b a |- _ => bfalse
      | _ : Below false b a |- _ => lazymatch s with true => bfalse | false => bmaybe end
      | _ => bmaybe
      end
  end end.

(** [n] plus the number of open branches of a formula, or [True] if it is known to hold. *)
Ltac branches A n :=
  let literal t := lazymatch t with btrue => True | bfalse => n | bmaybe => constr:(S n) end in
  lazymatch A with
  | ?A \/ ?B => lazymatch branches A n with True => True | ?n => branches B n end
  | ?A /\ ?B =>
      lazymatch branches A O with
      | True => branches B n
      | O => n
      | _ => lazymatch branches B O with O => n | _ => constr:(S n) end
      end
  | @eq value ?a ?b => let t := equality a b in literal t
  | ~ @eq value ?a ?b => lazymatch equality a b with btrue => n | bfalse => True | bmaybe => constr:(S n) end
  | Below ?s ?a ?b => let t := order s a b in literal t
  | True => True
  | False => n
  | _ => constr:(S n)
  end.

(** * Filing facts *)

Ltac note_change := lazymatch goal with _ : Changed |- _ => idtac | _ => pose proof changed end.
Ltac file := intro; note_change.

(** Puts a variable for a compound term in the first premise. *)
Ltac name a :=
  lazymatch goal with |- ?A -> ?G =>
    lazymatch eval pattern a in A with ?P _ => refine (name_term a P G _); intro; cbv beta end
  end.

Ltac naming a otherwise := lazymatch is_compound a with true => name a | false => otherwise tt end.

Ltac naming_all terms otherwise :=
  lazymatch terms with
  | ?a :: ?terms => naming a ltac:(fun _ => naming_all terms otherwise)
  | _ => otherwise tt
  end.

(** Uses the first premise, [v = t], and looks again at the literals that it changes. *)
Ltac replace_variable v t :=
  lazymatch t with context [v] => fail | _ => idtac end;
  let E := fresh "E" in
  intro E; note_change;
  repeat match goal with
         | H : ?T |- _ =>
             lazymatch T with
             | _ <> _ => idtac | Below _ _ _ => idtac | Named _ _ _ => idtac | Typed _ _ => idtac
             | Same_integer _ _ => idtac | Keyed _ _ _ _ _ => idtac | Member _ _ => idtac
             end;
             lazymatch T with context [v] => revert H end
         end;
  subst v.

Ltac by_substitution a b :=
  first [is_var a; replace_variable a b | is_var b; replace_variable b a].

(** What is new when a term gets its variable. *)
Ltac define N :=
  lazymatch type of N with
  | Named _ (CALL ?f ?r) ?v =>
      try lazymatch goal with H : gives f ?d |- _ => generalize (H r : is_in d (CALL f r)); rewrite (N : _ = _) end;
      let rec rejections skip :=
        try match goal with
            | H : rejects_null f ?places |- _ =>
                lazymatch skip with context [H] => fail | _ => idtac end;
                add (rejects_formula f places r H); rejections (H, skip)
            end in
      rejections tt
  | Named _ (on_integers ?f (Int ?m) (Int ?n)) ?v =>
      let m' := is_constant (Int m) in let n' := is_constant (Int n) in
      let result := lazymatch constr:((m', n')) with (true, true) => eval vm_compute in (f m n) | _ => constr:(f m n) end in
      generalize (eq_sym N : v = Int result)
  | Named _ ?t ?v =>
      let t := eval cbv delta [COALESCE TRUTH STRICT on_integers] beta in t in
      add (case_formula _ _ _ v (N : t = v))
  end.

(** Names a compound term that is an argument of [t], or that occurs in an aggregate. *)
Ltac naming_parts t otherwise :=
  lazymatch t with
  | CALL _ ?r => naming_all r otherwise
  | STRICT _ ?r => naming_all r otherwise
  | on_integers _ ?a ?b => naming_all [a; b] otherwise
  | AGGREGATE _ ?q =>
      match q with
      | context [Same ?a _] => naming a ltac:(fun _ => fail)
      | _ => otherwise tt
      end
  | _ => otherwise tt
  end.

Ltac assume_named s t v :=
  lazymatch v with t => intros _ | _ =>
  naming_parts t ltac:(fun _ =>
  lazymatch is_compound v with
  | true => refine (name_term v (Named s t) _ _); intro
  | false =>
      let N := fresh "N" in
      lazymatch goal with
      | M : Named _ t _ |- _ => intro N; generalize (named_twice _ _ _ M N); clear N
      | _ =>
          intro N;
          lazymatch constr:((s, t)) with
          | (New, AGGREGATE _ _) => change (Named Filed t v) in N
          | (New, _) => change (Named Defined t v) in N; define N
          | _ => idtac
          end
      end
  end) end.

Ltac assume_equal a b :=
  lazymatch a with b => intros _ | _ =>
  first
    [ by_substitution a b
    | naming_all [a; b] ltac:(fun _ =>
      lazymatch clash a b with true => discriminate | false =>
      lazymatch constr:((a, b)) with
      | (Int ?m, Int ?n) => refine (integers_rule m n _ _); first [unfold Same_integer at 1; by_substitution m n | file]
      | (?f ?m, ?f ?n) =>
          let E := fresh in intro E; generalize (ltac:(congruence) : m = n); clear E; first [by_substitution m n | intros _]
      | _ => first [discriminate | intros _]
      end end) ]
  end.

Ltac assume_unequal a b :=
  lazymatch a with b => let N := fresh in intro N; destruct (N eq_refl) | _ =>
  naming_all [a; b] ltac:(fun _ =>
  lazymatch equality a b with
  | bfalse => intros _
  | _ =>
      let N := fresh "N" in
      intro N; note_change;
      try lazymatch b with Null =>
          lazymatch goal with T : Typed INTEGER a |- _ =>
            let n := fresh "n" in let E := fresh "E" in
            destruct (typed_integer a T N) as [n E]; clear T; revert E
          end end
  end) end.

Ltac assume_below s a b :=
  naming_all [a; b] ltac:(fun _ =>
  let B := fresh "B" in
  lazymatch order s a b with
  | btrue => intros _
  | bmaybe =>
      intro B; note_change;
      try lazymatch s with false => lazymatch goal with C : Below false b a |- _ => generalize (below_antisym _ _ B C) end end
  | bfalse =>
      intro B; exfalso;
      lazymatch a with b => exact (below_irrefl _ B) | _ =>
      lazymatch goal with
      | C : Below _ b a |- _ => exact (below_irrefl _ (below_trans _ _ _ _ _ B C))
      | _ => exact (false_order s a b eq_refl B)
      end end
  end).

Ltac assume_typed t v :=
  naming v ltac:(fun _ =>
  tryif is_var v then
    lazymatch goal with
    | _ : Typed t v |- _ => intros _
    | N : v <> Null |- _ => intro; revert N
    | _ => intro
    end
  else intros _).

Ltac assume_member t r :=
  lazymatch goal with _ : Member t r |- _ => intros _ | _ => intro end.

Ltac assume_keyed t guard key k r :=
  lazymatch goal with
  | _ : Keyed t guard key k r |- _ => intros _
  | K : Keyed t guard key k _ |- _ => let L := fresh "K" in intro L; add (keyed_twice _ _ _ _ _ _ K L)
  | _ => intro
  end.

(** The keys of a new row are noted, so that rows with the same key are found to be one. *)
Ltac note_keys t M skip :=
  try match goal with
      | U : Unique (Table t) _ _ |- _ =>
          lazymatch skip with context [U] => fail | _ => idtac end;
          add (keyed _ _ _ _ U M); note_keys t M (U, skip)
      end.

Ltac assume_row t P :=
  lazymatch goal with C : has_columns t ?domains |- _ -> ?G =>
    refine (open_row t domains P G C _); expose;
    let rec values :=
      lazymatch goal with
      | |- Member _ _ -> _ => let M := fresh "M" in intro M; note_keys t M tt
      | _ => intro; values
      end in
    values
  end.

Ltac assume_in d v :=
  let H := fresh in
  intro H; apply (open_value d v _ H); clear H; expose; intro.

Ltac branch :=
  lazymatch goal with
  | |- @eq value _ _ \/ _ -> _ => refine (or_equal_rule _ _ _ _ _ _)
  | |- ~ @eq value _ _ \/ _ -> _ => refine (or_unequal_rule _ _ _ _ _ _)
  | _ => refine (or_rule _ _ _ _ _)
  end.

Ltac assume_first :=
  lazymatch goal with |- ?A -> ?G =>
  lazymatch A with
  | True => intros _
  | False => intros []
  | _ /\ _ => refine (and_rule _ _ _ _)
  | _ \/ _ =>
      lazymatch A with context [Focus] => refine (or_rule _ _ _ _ _) | _ =>
      lazymatch branches A O with
      | True => intros _
      | S (S ?n) => lazymatch goal with _ : Clause _ A |- _ => intros _ | _ => change (Clause n A -> G); intro end
      | _ => refine (or_rule _ _ _ _ _)
      end end
  | @eq value ?a ?b => assume_equal a b
  | ~ @eq value ?a ?b => assume_unequal a b
  | Below ?s ?a ?b => assume_below s a b
  | Named ?s ?t ?v => assume_named s t v
  | Typed ?t ?v => assume_typed t v
  | Member ?t ?r => assume_member t r
  | Keyed ?t ?guard ?key ?k ?r => assume_keyed t guard key k r
  | Some_row ?t ?P => assume_row t P
  | is_in ?d ?v => assume_in d v
  | Same_integer ?m ?m => intros _
  | Arithmetic ?P =>
      match P with
      | context [integer ?a] => lazymatch is_compound a with true => name a end
      | _ => file
      end
  | _ :: _ = _ :: _ => refine (rows_rule _ _ _ _ _ _)
  | [] = [] => intros _
  | Focus (~ @eq row ?r ?s) => let N := fresh in intro N; add (unequal_rows r s N); clear N
  | Focus (~ @eq (list value) ?r ?s) => let N := fresh in intro N; add (unequal_rows r s N); clear N
  | _ => intro
  end end.

(** Files all premises, and takes every step that leaves at most one branch. *)
Ltac assume :=
  lazymatch goal with
  | |- _ -> _ => assume_first; assume
  | C : Changed |- _ =>
      clear C;
      repeat lazymatch goal with H : Clause _ ?A |- ?G => revert H; change (A -> G) end;
      assume
  | _ => idtac
  end.

(** * Search *)

(** Instantiates one universal formula with one row. The bound ends a chain of references. *)
Ltac instantiate_one :=
  match goal with
  | H : Every_row ?t ?P ?seen, M : Member ?t ?r |- _ =>
      lazymatch seen with context [r] => fail | _ :: _ :: _ :: _ :: _ :: _ :: _ :: _ :: _ => fail | _ => idtac end;
      add (H r M : P (columns_of r)); change (Every_row t P (r :: seen)) in H
  end.

Ltac integer_facts :=
  repeat lazymatch goal with
         | H : Below ?s (Int ?m) (Int ?n) |- _ => generalize (below_integers s m n H); clear H
         | H : Int ?m <> Int ?n |- _ => generalize (unequal_integers m n H); clear H
         | H : Same_integer _ _ |- _ => revert H
         | H : Arithmetic _ |- _ => revert H
         end.

Ltac arithmetic :=
  integer_facts;
  lazymatch goal with |- False => fail | _ => idtac end;
  clear; unfold Same_integer, Arithmetic; cbn [integer];
  lazymatch goal with
  | |- context [Z.quot] => intros; Z.to_euclidean_division_equations
  | |- context [Z.rem] => intros; Z.to_euclidean_division_equations
  | _ => idtac
  end;
  lia.

(** Integers that are only said to differ need no solver, unless one of them is computed. *)
Ltac has_arithmetic :=
  match goal with
  | _ : Below _ (Int _) (Int _) |- _ => idtac
  | _ : Same_integer _ _ |- _ => idtac
  | _ : Arithmetic _ |- _ => idtac
  | _ : Int (_ _ _) <> Int _ |- _ => idtac
  | _ : Int _ <> Int (_ _ _) |- _ => idtac
  end.

Ltac smallest_clause :=
  let take H A := revert H; lazymatch goal with |- _ -> ?G => change (A -> G) end; branch in
  lazymatch goal with
  | H : Clause O ?A |- _ => take H A
  | H : Clause 1 ?A |- _ => take H A
  | H : Clause 2 ?A |- _ => take H A
  | H : Clause _ ?A |- _ => take H A
  end.

(** One more fact where no clause is left. *)
Ltac last_resort :=
  match goal with
  | A : Below ?s ?a ?b, B : Below ?t ?b ?c |- _ =>
      lazymatch b with Int _ => fail | _ => idtac end;
      let u := eval cbv in (orb s t) in
      lazymatch order u a c with btrue => fail | _ => generalize (below_trans s t a b c A B : Below u a c) end
  | T : Typed BOOLEAN ?v, _ : ?v <> Bool _ |- _ => generalize (typed_boolean v T); clear T
  | T : Typed BOOLEAN ?v, _ : Bool _ <> ?v |- _ => generalize (typed_boolean v T); clear T
  | _ : Bool ?b <> _ |- _ => is_var b; generalize (both_booleans b)
  | _ : _ <> Bool ?b |- _ => is_var b; generalize (both_booleans b)
  | A : Named _ (CALL ?f ?r) ?v, B : Named _ (CALL ?f ?s) ?w |- _ =>
      tryif constr_eq A B then fail else idtac;
      let E := fresh in
      assert (E : r = s) by (repeat lazymatch goal with
        | |- ?a = ?a => reflexivity
        | |- _ :: _ = _ :: _ => apply f_equal2
        | |- Int _ = Int _ => apply f_equal; solve [arithmetic]
        end; fail);
      rewrite E in A; generalize (named_twice _ _ _ B A); clear A E
  end.

(** Closes every branch. [early] is tried before a split, and [late] when nothing else is left. *)
Ltac search early late :=
  assume;
  tryif instantiate_one then search early late else
  tryif (has_arithmetic; solve [arithmetic]) then idtac else
  tryif first [early tt | smallest_clause | last_resort | late tt] then search early late else fail.
