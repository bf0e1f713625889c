package dev.tertium.engines;

import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import java.util.function.Function;

/**
 * A text as the tree of productions that wrote it, and a small change of that text.
 *
 * @param changed the template that this node has in the changed text; mostly the production's own
 */
record Derivation(Production production, Seq<Derivation> parts, String changed) {
  Derivation(Production production, Seq<Derivation> parts) {
    this(production, parts, production.template());
  }

  String symbol() {
    return production.symbol();
  }

  String text() {
    return Production.fill(production.template(), parts.map(Derivation::text));
  }

  String changedText() {
    return Production.fill(changed, parts.map(Derivation::changedText));
  }

  Derivation changedTo(String template) {
    return new Derivation(production, parts, template);
  }

  /** All nodes below this one. */
  Seq<Derivation> descendants() {
    return parts.flatMap(part -> part.descendants().prepend(part));
  }

  /** Each tree in which one node has given way to one of its replacements, outer nodes first. */
  Iterator<Derivation> replacing(Function<Derivation, Seq<Derivation>> replacements) {
    Iterator<Derivation> below =
        Iterator.range(0, parts.size())
            .flatMap(
                i ->
                    parts
                        .get(i)
                        .replacing(replacements)
                        .map(part -> new Derivation(production, parts.update(i, part), changed)));
    return replacements.apply(this).iterator().concat(below);
  }
}
