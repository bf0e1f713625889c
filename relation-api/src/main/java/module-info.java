/** The K-relation ADT, the semirings, and their laws. Only the laws need jqwik. */
module dev.tertium.relation {
  requires transitive io.vavr;
  requires static transitive org.jspecify;
  requires static net.jqwik.api;

  exports dev.tertium.relation;
  exports dev.tertium.relation.laws;
  exports dev.tertium.relation.semiring;

  // jqwik finds and calls the laws by reflection.
  opens dev.tertium.relation.laws;
}
