package dev.tertium.rules;

import dev.tertium.rules.internal.language.RuleFile;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.internal.limit.DeepThreads;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Some rules with distinct names: those of a file, or the catalogue. */
public final class Rules {
  private static final Seq<String> THEMES =
      Vector.of(
          "theorems",
          "logic",
          "expressions",
          "filters",
          "joins",
          "outer-joins",
          "subqueries",
          "distinct",
          "aggregates",
          "set-operations",
          "kinds",
          "dependencies",
          "partial-aggregates",
          "limits",
          "windows",
          "unnesting");

  private static final Lazy<Rules> CATALOGUE =
      Lazy.of(() -> new Rules(THEMES.flatMap(Rules::theme)));

  private final Seq<Rule> all;

  private Rules(Seq<Rule> all) {
    this.all = all;
  }

  /** The rules that come with Tertium. The build proves the sound ones and refutes the others. */
  public static Rules catalogue() {
    return CATALOGUE.get();
  }

  /** The rules of a text in the rule language, or its first fault. */
  public static Either<Diagnostic, Rules> read(Source source) {
    return DeepThreads.call(
        () ->
            RuleFile.read(source)
                .map(texts -> new Rules(texts.map(Rule::new)))
                .flatMap(
                    rules ->
                        rules
                            .all
                            .iterator()
                            .flatMap(rule -> rule.fault().orElse(() -> rules.danglingRepair(rule)))
                            .headOption()
                            .toEither(rules)
                            .swap()));
  }

  /** The rules, in the order in which they are written. */
  public Seq<Rule> all() {
    return all;
  }

  /** The rule of this name. */
  public Option<Rule> named(String name) {
    return all.find(rule -> rule.name().equals(name));
  }

  private Option<Diagnostic> danglingRepair(Rule rule) {
    return rule.repairClause()
        .filter(
            name ->
                !named(name.text())
                    .orElse(() -> catalogue().named(name.text()))
                    .exists(Rule::isClaimedSound))
        .map(
            name ->
                Diagnostic.of(
                        Diagnostic.Kind.INVALID,
                        "no sound rule " + name.text() + " is in this file or in the catalogue")
                    .at(name));
  }

  private static Seq<Rule> theme(String name) {
    String file = "catalogue/" + name + ".rules";
    try (InputStream in = Objects.requireNonNull(Rules.class.getResourceAsStream(file), file)) {
      return RuleFile.read(new Source(file, new String(in.readAllBytes(), StandardCharsets.UTF_8)))
          .getOrElseThrow(fault -> new IllegalStateException(fault.render()))
          .map(Rule::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
