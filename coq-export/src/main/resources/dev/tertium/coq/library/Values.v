(** Values are totally ordered, and integers in their own order. *)

From Coq Require Import Ascii QArith Lia Lqa.
From Tertium Require Import Semantics.
Unset Lia Cache.
Open Scope Z_scope.

Lemma same_spec a b : reflect (a = b) (same a b).
Proof. unfold same; destruct value_eq_dec; now constructor. Qed.

Lemma is_null_spec a : reflect (a = Null) (is_null a).
Proof. destruct a; now constructor. Qed.

Local Ltac by_heads :=
  repeat match goal with
         | |- context [(?x ?= ?y)%Q] => destruct (Qcompare_spec x y)
         end; try easy; try lra; eauto.

Lemma precedes_irrefl a : precedes a a = false.
Proof. induction a; cbn; by_heads. Qed.

Lemma precedes_trans a : forall b c, precedes a b = true -> precedes b c = true -> precedes a c = true.
Proof. induction a; intros [|y b] [|z c]; cbn; by_heads. Qed.

Lemma precedes_total a : forall b, precedes a b = false -> precedes b a = false -> Forall2 Qeq a b.
Proof. induction a; intros [|y b]; cbn; by_heads. Qed.

Lemma Forall2_split {A} (R : A -> A -> Prop) a : forall b c d, length a = length b ->
  Forall2 R (a ++ c) (b ++ d) -> Forall2 R a b /\ Forall2 R c d.
Proof.
  induction a; intros [|y b] c d [=] F; auto.
  inversion_clear F; edestruct IHa; eauto.
Qed.

Lemma text_key_injective s : forall t,
  let key s := map inject_Z (map (fun c => Z.of_N (N_of_ascii c)) (list_ascii_of_string s)) in
  Forall2 Qeq (key s) (key t) -> s = t.
Proof.
  induction s as [|c s]; intros [|d t] key F; inversion F as [|? ? ? ? E]; auto.
  f_equal; auto. apply inject_Z_injective, N2Z.inj in E.
  now rewrite <- (ascii_N_embedding c), E, ascii_N_embedding.
Qed.

Lemma sort_key_injective a : forall b, Forall2 Qeq (sort_key a) (sort_key b) -> a = b.
Proof.
  induction a; intros []; cbn [sort_key map app]; intro F;
    repeat match goal with
           | H : Forall2 _ (_ :: _) _ |- _ => inversion_clear H
           | H : Forall2 _ [] (_ :: _) |- _ => inversion H
           | H : (inject_Z _ == inject_Z _)%Q |- _ => apply -> inject_Z_injective in H; try discriminate H
           end; f_equal; auto using Z.b2z_inj, text_key_injective.
  - destruct q, q0; unfold Qeq in *; cbn in *; f_equal; nia.
  - edestruct (Forall2_split Qeq); [apply Nat2Z.inj | |]; eauto.
  - edestruct (Forall2_split Qeq); [apply Nat2Z.inj | |]; eauto.
Qed.

Lemma less_irrefl a : less a a = false.
Proof. apply precedes_irrefl. Qed.

Lemma less_trans a b c : less a b = true -> less b c = true -> less a c = true.
Proof. apply precedes_trans. Qed.

Lemma less_total a b : less a b = false -> less b a = false -> a = b.
Proof. intros; now apply sort_key_injective, precedes_total. Qed.

(** [a < b] if strict, else [a <= b]. *)
Definition Below (strict : bool) (a b : value) : Prop :=
  if strict then less a b = true else less b a = false.

Lemma below_weaken s a b : Below s a b -> Below false a b.
Proof.
  destruct s; cbn; auto. intro L. destruct (less b a) eqn:G; auto.
  now rewrite <- (less_irrefl a), (less_trans a b a).
Qed.

Lemma below_cases a b : Below false a b -> a = b \/ Below true a b.
Proof. cbn; destruct (less a b) eqn:L; auto using less_total. Qed.

Lemma below_trans s t a b c : Below s a b -> Below t b c -> Below (s || t) a c.
Proof.
  destruct s, t; intros A B; cbn [orb];
    try apply below_cases in A as [-> | A]; try apply below_cases in B as [-> | B];
    try assumption; try apply less_irrefl; try apply (below_weaken true);
    eauto; exact (less_trans _ _ _ A B).
Qed.

Lemma below_irrefl a : ~ Below true a a.
Proof. cbn; now rewrite less_irrefl. Qed.

Lemma below_antisym a b : Below false a b -> Below false b a -> a = b.
Proof. intros; now apply less_total. Qed.

Lemma below_integers s a b : Below s (Int a) (Int b) -> if s then a < b else a <= b.
Proof.
  unfold Below, less; cbn [sort_key map precedes]; unfold Qcompare; cbn.
  destruct s; match goal with |- context [?x ?= ?y] => destruct (Z.compare_spec x y) end; easy || lia.
Qed.
