package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.PrimaryContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/**
 * An alias needs no AS, and may be a text. So the end of an item can be read in two ways, and it is
 * refused where the engine takes the other.
 */
record ItemAliases(Binder binder) {
  private static final Pattern PREFIX = Pattern.compile("(?i)date|time|timestamp|_\\w+");

  void check(SelectItemContext item) {
    Token last = item.expression().getStop();
    if (item.alias() == null) {
      if (last.getType() == SqlParser.STRING
          && binder.follows(Convention.NO_PREFIXED_TEXTS)
          && endsWithPrefixedText(item)) {
        throw Rejection.unsupported(
                "a word before a text, which the engine takes for a column and its alias")
            .hinting("write AS");
      }
    } else if (isText(item.alias().getStart())) {
      if (isText(last)) {
        throw Rejection.unsupported("two texts side by side").hinting("join them, or write AS");
      }
      if (binder.follows(Convention.UNTYPED_LITERALS)
          || (binder.profile.lexis.mysqlWords() && PREFIX.matcher(last.getText()).matches())) {
        throw Rejection.unsupported("a literal with this prefix")
            .hinting("write a CAST, or AS before an alias");
      }
    }
  }

  private static boolean endsWithPrefixedText(SelectItemContext item) {
    return Parsing.below(PrimaryContext.class, item)
        .exists(it -> it.getStop() == item.getStop() && !it.getText().startsWith("'"));
  }

  private boolean isText(Token token) {
    return token.getType() == SqlParser.STRING
        || (token.getType() == SqlParser.DOUBLE_QUOTED && binder.profile.lexis.doubleQuotedTexts());
  }
}
