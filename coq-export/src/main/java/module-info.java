/** The semantics in Coq, and claims and proofs written for it. */
module dev.tertium.coq {
  requires transitive dev.tertium.rules;

  exports dev.tertium.coq;
}
