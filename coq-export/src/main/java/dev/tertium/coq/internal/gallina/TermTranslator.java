package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.macro.Opaque;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;

/** Terms as terms of the type {@code value}. */
record TermTranslator(Translator translator) implements Term.Visitor<Gallina> {
  @Override
  public Gallina attribute(Term.Attribute attribute) {
    return translator.column(attribute);
  }

  @Override
  public Gallina constant(Term.Constant constant) {
    return ValueLiterals.of(constant.value());
  }

  @Override
  public Gallina apply(Term.Apply call) {
    Option<Function<Seq<Gallina>, Gallina>> definition = DefinedFunctions.of(call);
    if (definition.isDefined()) {
      return definition.get().apply(call.arguments().map(translator::term));
    }
    if (call.function() instanceof Opaque opaque && opaque.kind() != Opaque.Kind.SCALAR) {
      throw new OutsideLibrary(opaque.name() + " is not known to be a function of its arguments");
    }
    FunctionVariable function = FunctionVariable.of(call);
    Gallina name = Gallina.atom(translator.variables().function(function));
    return function.isValue()
        ? name
        : Gallina.applied(
            call.function().nulls() == ScalarFunction.Nulls.ARBITRARY ? "CALL" : "STRICT",
            name,
            Gallina.list(call.arguments().map(translator::argument)));
  }

  @Override
  public Gallina conditional(Term.Case conditional) {
    return conditional
        .branches()
        .foldRight(
            translator.term(conditional.otherwise()),
            (branch, rest) ->
                Gallina.applied(
                    "CASE",
                    translator.condition(branch.when()),
                    translator.term(branch.then()),
                    rest));
  }

  @Override
  public Gallina coalesce(Term.Coalesce coalesce) {
    return coalesce
        .terms()
        .map(translator::term)
        .reduceRight((first, rest) -> Gallina.applied("COALESCE", first, rest));
  }

  @Override
  public Gallina scalar(Term.Scalar scalar) {
    return Gallina.applied("SCALAR", translator.query(scalar.query()));
  }

  @Override
  public Gallina truthOf(Term.TruthOf truth) {
    return Gallina.applied("TRUTH", translator.condition(truth.condition()));
  }
}
