/** Two queries in, a verdict out. */
@SuppressWarnings("module") // Those to which internals are exported are compiled later.
module dev.tertium.equivalence {
  requires transitive dev.tertium.sql;
  requires org.eclipse.collections.impl;
  requires tools.aqua.turnkey.z3;

  exports dev.tertium.equivalence;
  exports dev.tertium.equivalence.internal to
      dev.tertium.coursework,
      dev.tertium.rules;
  exports dev.tertium.equivalence.internal.assumption to
      dev.tertium.rules;
  exports dev.tertium.equivalence.internal.problem to
      dev.tertium.coq,
      dev.tertium.coursework,
      dev.tertium.rules;
  exports dev.tertium.equivalence.internal.prover to
      dev.tertium.rules;
}
