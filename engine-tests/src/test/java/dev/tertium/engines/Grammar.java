package dev.tertium.engines;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.collection.Iterator;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.util.random.RandomGenerator;

/**
 * A grammar that writes the SQL of one engine at random. It is read from files of lines
 *
 * <pre>
 * [mysql mariadb]
 * int: ABS({int}) | ({int} DIV {int}) => FLOOR(#1 / #2)
 * </pre>
 *
 * <p>A heading names the engines of the lines below it, or says {@code all}. A symbol may have many
 * lines. After {@code =>} stands a tempting rewrite, right or wrong, in which {@code #1} is the
 * first part. A symbol that contains itself needs a symbol {@code plain SYMBOL} to end with.
 */
record Grammar(Map<String, ? extends Seq<Production>> productions) {
  /** How often an expression is plain, by the number of expressions around it. */
  private static final double[] PLAIN = {0.1, 0.6, 0.85, 1};

  static Grammar read(Engine engine, String... files) {
    Seq<Production> productions = Vector.empty();
    boolean applies = true;
    for (String line : Vector.of(files).flatMap(Grammar::lines)) {
      if (line.startsWith("[")) {
        applies = line.equals("[all]") || line.contains(engine.toString());
      } else if (applies && !line.isBlank() && !line.startsWith("--")) {
        String[] sides = line.split(": ", 2);
        productions =
            productions.appendAll(
                Vector.of(sides[1].split(" \\| ")).map(text -> Production.parse(sides[0], text)));
      }
    }
    return new Grammar(productions.groupBy(Production::symbol));
  }

  private static Seq<String> lines(String file) {
    return Try.withResources(() -> Grammar.class.getResourceAsStream("/grammar/" + file))
        .of(stream -> Vector.ofAll(new String(stream.readAllBytes(), UTF_8).lines()))
        .get();
  }

  /** A random text of a symbol. */
  Derivation draw(String symbol, RandomGenerator random) {
    return draw(symbol, random, 0);
  }

  private Derivation draw(String symbol, RandomGenerator random, int depth) {
    boolean nests = productions.containsKey("plain " + symbol);
    Production production =
        nests && random.nextDouble() < PLAIN[Math.min(depth, PLAIN.length - 1)]
            ? plain(symbol)
            : oneOf(of(symbol), random);
    return new Derivation(
        production, production.parts().map(part -> draw(part, random, nests ? depth + 1 : depth)));
  }

  /** The same text, with a small change at one node. Half of the changes are listed rewrites. */
  Derivation change(Derivation text, RandomGenerator random) {
    Seq<Derivation> rewritten =
        text.replacing(node -> node.production().variants().map(node::changedTo)).toVector();
    if (rewritten.nonEmpty() && random.nextBoolean()) {
      return oneOf(rewritten, random);
    }
    Seq<Derivation> slipped =
        text.replacing(node -> slips(node.production(), random).map(node::changedTo)).toVector();
    return slipped.isEmpty() ? text : oneOf(slipped, random);
  }

  /** Another production with the same parts, one part alone, and two parts swapped. */
  private Seq<String> slips(Production production, RandomGenerator random) {
    Seq<String> parts = production.parts();
    Seq<String> others =
        of(production.symbol()).filter(it -> it.parts().equals(parts)).map(Production::template);
    Seq<String> slips = others.isEmpty() ? Vector.empty() : Vector.of(oneOf(others, random));
    if (parts.nonEmpty() && productions.containsKey("plain " + production.symbol())) {
      slips = slips.append("#1");
    }
    if (parts.size() == 2 && parts.get(0).equals(parts.get(1))) {
      slips = slips.append(Production.fill(production.template(), Vector.of("#2", "#1")));
    }
    return slips.remove(production.template());
  }

  /** The texts in which one node has given way to something shorter. */
  Iterator<Derivation> shrink(Derivation text) {
    return text.replacing(
        node ->
            node.descendants()
                .filter(inner -> inner.symbol().equals(node.symbol()))
                .appendAll(hoisted(node))
                .append(simplest(node.symbol()))
                .filter(smaller -> smaller.text().length() < node.text().length()));
  }

  /** The productions of a node's symbol that have one part, around each node that fits there. */
  private Seq<Derivation> hoisted(Derivation node) {
    return of(node.symbol())
        .filter(production -> production.parts().size() == 1)
        .distinctBy(Production::parts)
        .flatMap(
            production ->
                node.descendants()
                    .filter(inner -> inner.symbol().equals(production.parts().head()))
                    .map(inner -> new Derivation(production, Vector.of(inner))));
  }

  private Derivation simplest(String symbol) {
    Production first =
        productions.containsKey("plain " + symbol) ? plain(symbol) : of(symbol).head();
    return new Derivation(first, first.parts().map(this::simplest));
  }

  private static Production plain(String symbol) {
    return new Production(symbol, "#1", Vector.of("plain " + symbol), Vector.empty());
  }

  private Seq<Production> of(String symbol) {
    return productions
        .get(symbol)
        .getOrElseThrow(() -> new IllegalArgumentException("no production of " + symbol));
  }

  private static <T> T oneOf(Seq<T> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
