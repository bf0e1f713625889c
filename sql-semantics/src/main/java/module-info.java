/** SQL with NULLs: its values, core and semantics. Only the generators' arbitraries need jqwik. */
@SuppressWarnings("module") // Those to which internals are exported are compiled later.
module dev.tertium.sql {
  requires transitive dev.tertium.relation;
  requires transitive org.eclipse.collections.api;
  requires dev.tertium.relation.sortedlist;
  requires transitive java.sql;
  requires org.antlr.antlr4.runtime;
  requires org.apache.commons.csv;
  requires org.eclipse.collections.impl;
  requires static net.jqwik.api;

  exports dev.tertium.sql;
  exports dev.tertium.sql.core;
  exports dev.tertium.sql.generators;
  exports dev.tertium.sql.input;
  exports dev.tertium.sql.logic;
  exports dev.tertium.sql.schema;
  exports dev.tertium.sql.trace;
  exports dev.tertium.sql.value;
  exports dev.tertium.sql.internal.analysis to
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.bind to
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.bind.expression to
      dev.tertium.coq,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.bind.scope to
      dev.tertium.rules;
  exports dev.tertium.sql.internal.dialect to
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.macro to
      dev.tertium.coq,
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.print to
      dev.tertium.rules;
  exports dev.tertium.sql.internal.typing to
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.catalog to
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.function to
      dev.tertium.coq,
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.scalar to
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.limit to
      dev.tertium.coq,
      dev.tertium.equivalence,
      dev.tertium.rules;
  exports dev.tertium.sql.internal.outline to
      dev.tertium.coursework,
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.plan.runtime to
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.law to
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.pattern to
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.plan to
      dev.tertium.equivalence;
  exports dev.tertium.sql.internal.calculus.reference to
      dev.tertium.equivalence;
}
