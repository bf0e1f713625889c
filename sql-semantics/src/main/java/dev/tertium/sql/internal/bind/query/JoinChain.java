package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.JoinConditionContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.TablePrimaryContext;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/** A table and the joins that follow it, bracketed by where their conditions stand. */
record JoinChain(TablePrimaryContext first, Seq<Link> links) {
  /** A join with its right side and its ON or USING. */
  record Link(JoinContext join, JoinChain right, Option<JoinConditionContext> condition) {}

  static JoinChain of(JoinedTableContext table, Profile profile) {
    return new JoinChain(table.tablePrimary(), links(table.join(), profile));
  }

  /** Each condition closes the nearest join that lacks one, and takes in the joins after that. */
  static Seq<Link> links(List<JoinContext> joins, Profile profile) {
    Seq<Link> links = Vector.empty();
    for (JoinContext join : joins) {
      links =
          links.append(
              new Link(join, new JoinChain(join.tablePrimary(), Vector.empty()), Option.none()));
      for (JoinConditionContext condition : join.joinCondition()) {
        int open =
            links
                .lastIndexWhereOption(link -> isOpen(link, profile))
                .getOrElseThrow(
                    () -> Rejection.invalid("no join takes this condition").at(condition));
        JoinContext closed = links.get(open).join;
        JoinChain right = new JoinChain(closed.tablePrimary(), links.drop(open + 1));
        links = links.take(open).append(new Link(closed, right, Option.of(condition)));
      }
    }
    return links;
  }

  private static boolean isOpen(Link link, Profile profile) {
    return link.condition.isEmpty()
        && link.join.NATURAL() == null
        && (link.join.CROSS() == null || profile.follows(Convention.CROSS_JOIN_IS_INNER));
  }
}
