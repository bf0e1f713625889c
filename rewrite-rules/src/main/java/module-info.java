/** Rewrite rules: their language, a catalogue, a verifier, and a certifying optimiser. */
@SuppressWarnings("module") // Those to which internals are exported are compiled later.
module dev.tertium.rules {
  requires transitive dev.tertium.equivalence;
  requires com.fasterxml.jackson.databind;

  exports dev.tertium.rules;
  exports dev.tertium.rules.internal.certificate to
      dev.tertium.coq;
  exports dev.tertium.rules.internal.language to
      dev.tertium.coq;
  exports dev.tertium.rules.internal.verify to
      dev.tertium.coq;
}
