/** Rewrite rules: their language, a catalogue, a verifier, and a certifying optimiser. */
module dev.tertium.rules {
  requires transitive dev.tertium.equivalence;
  requires com.fasterxml.jackson.databind;

  exports dev.tertium.rules;
}
