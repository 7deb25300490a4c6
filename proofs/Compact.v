(** A verified checker for a value and a rule. It works out the DP itself. *)

From Coq Require Import Arith Bool List QArith Qminmax Lia Lqa.
From Oddscert Require Import Meaning Problems Sums Strategies Decide.
Import ListNotations.
Local Open Scope Q_scope.

Section Compact.
Variables (G : game) (R : nat -> nat -> Q) (entries : list stretch).

Definition takes (i j : nat) : nat -> bool :=
  let covered := covers entries i j in fun k => forced G i j || covered k.

(** The rule's worth before trial i. It is arranged so that few long numbers meet. *)
Definition rule_worth (v : nat -> Q) (i j : nat) : Q :=
  let taken := filter (takes i j) (shown G i) in
  let c := total taken (p_accepted G i) in
  Qred (total taken (fun k => p_accepted G i k * R i k) + c * v (j - 1)%nat + (1 - c) * v j).

(** At a state where it has a choice, the rule makes no worse one. *)
Definition chooses_well (v : nat -> Q) (i j : nat) : bool :=
  if forced G i j || (j <? picks G - (i - 1))%nat then true else
  let covered := covers entries i j in
  let cut := v j - v (j - 1)%nat in
  forallb (fun k => Qeq_bool (p_accepted G i k) 0 ||
                    if covered k then Qle_bool cut (R i k) else Qle_bool (R i k) cut)
          (shown G i).

(** With m trials to go: whether all is well so far, and the worth by picks left. *)
Fixpoint backward (m : nat) : bool * list Q :=
  match m with
  | O => (true, [])
  | S m =>
      let later := backward m in
      let v j := nth j (snd later) 0 in
      let i := (size G - m)%nat in
      (fst later && each 1 (picks G) (chooses_well v i),
       0 :: map (fun j => rule_worth v i (S j)) (seq 0 (picks G)))
  end.

(** The table lists exactly the game's probabilities and rewards. *)
Definition lists (table : list (list (Q * Q))) : bool :=
  (length table =? size G)%nat && each 1 (size G) (fun i =>
    let row := nth (i - 1) table [] in
    (length row =? length (chances G i))%nat &&
    forallb (fun '(k, (p, r)) => Qeq_bool p (p_accepted G i k) && Qeq_bool r (R i k))
            (combine (shown G i) row)).

Definition check_compact (table : list (list (Q * Q))) (v : Q) : bool :=
  let result := backward (size G) in
  lists table && is_valid G && fst result && Qeq_bool (nth (picks G) (snd result) 0) v.

Let wish i j k : Q := if covers entries i j k then 1 else 0.

Lemma tries_takes i j k : In k (shown G i) ->
  tries G i (S j) k (wish i (S j) k) = if takes i (S j) k then 1 else 0.
Proof.
  intros I%in_seq. destruct k; [lia|]. unfold tries, takes, wish. now destruct (forced _ _ _).
Qed.

Lemma rule_worth_correct v i j : rule_worth v i (S j) == worth_of G R (wish i (S j)) v i (S j).
Proof.
  unfold rule_worth, worth_of. rewrite Qred_correct, !total_sum. symmetry.
  erewrite sum_ext by (intros k I; rewrite (tries_takes i j k I); reflexivity). unfold gain.
  induction (shown G i) as [|k l IH]; cbn [filter sum]; [ring|].
  destruct (takes i (S j) k); cbn [sum]; lra.
Qed.

Lemma chooses_well_correct v i j :
  (picks G - (i - 1) <= S j)%nat -> chooses_well v i (S j) = true ->
  best_worth G R v i (S j) == worth_of G R (wish i (S j)) v i (S j).
Proof.
  unfold chooses_well. intros ->%Nat.ltb_ge H. apply Qplus_inj_l, sum_ext. intros k I.
  rewrite tries_takes by assumption. unfold takes. destruct (forced _ _ _); cbn [orb] in *; [ring|].
  rewrite forallb_forall in H. destruct (orb_prop _ _ (H k I)) as [->%Qeq_bool_eq|B]; [ring|].
  apply Qmult_comp; [reflexivity|]. unfold gain.
  destruct (covers _ _ _ _); facts; [rewrite Q.max_r|rewrite Q.max_l]; lra.
Qed.

Theorem check_compact_sound table v :
  pays G R -> check_compact table v = true -> optimum G (by_rule entries) v.
Proof.
  intros Pays [[[_ V%is_valid_sound]%andb_prop Well]%andb_prop Value%Qeq_bool_eq]%andb_prop.
  set (w i j := nth j (snd (backward (size G - i))) 0).
  assert (Start : w O (picks G) == v) by (unfold w; now rewrite Nat.sub_0_r).
  assert (Ends : ends G w).
  { unfold w. split; [intros i; now destruct (size G - i)%nat|].
    intros [] _; now rewrite Nat.sub_diag. }
  assert (Step : forall i j, (i < size G)%nat -> (S j <= picks G)%nat ->
    worth_of G R (wish (S i) (S j)) (w (S i)) (S i) (S j) == w i (S j) /\
    chooses_well (w (S i)) (S i) (S j) = true).
  { intros i j Hi Hj. assert (Now : fst (backward (size G - i)) = true).
    { clear - Well Hi. induction i; [now rewrite Nat.sub_0_r|]. specialize (IHi ltac:(lia)).
      replace (size G - i)%nat with (S (size G - S i)) in IHi by lia.
      now apply andb_prop in IHi. }
    unfold w at 2. replace (size G - i)%nat with (S (size G - S i)) in * by lia.
    cbn [backward fst snd nth] in *. replace (size G - (size G - S i))%nat with (S i) in * by lia.
    apply andb_prop in Now as [_ Now]. split; [|apply (each_true _ _ _ Now); lia].
    now rewrite nth_tabulated, rule_worth_correct by lia. }
  assert (Rule : is_strategy (by_rule entries)).
  { intros past j k. unfold by_rule. now destruct (covers _ _ _ _). }
  split; [|split; [|split]]; auto.
  - rewrite <- Start. apply (strategy_earns G R); auto.
    intros past [|j] i Hi Hj [St _]; [lia|]. apply Step; [assumption|lia].
  - intros s Hs. rewrite <- Start. apply (no_strategy_earns_more G R); auto. split; auto.
    intros i [|j] Hi Hj [St _]; [lia|]. destruct (Step i j) as [<- B]; try lia.
    rewrite chooses_well_correct by (assumption || lia). apply Qle_refl.
Qed.

End Compact.
