package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.value.SqlType;

/** Marks the instants that a view or a default may have fixed when it was made. */
final class EarlierZone extends Rewriter {
  @Override
  public Term term(Term term, int depth) {
    boolean isFixed =
        term.type() == SqlType.TIMESTAMP
            && Nodes.of(Term.Attribute.class, term).isEmpty()
            && Nodes.of(Term.Apply.class, Macros.expand(term))
                .exists(it -> it.function() == Implicit.FROM_LOCAL);
    return isFixed ? Implicit.IN_EARLIER_ZONE.of(term) : super.term(term, depth);
  }
}
