package dev.tertium.sql.core;

/** Rewrites the children of a condition or a term. */
record ScalarChildren(Rewriter rewriter, int depth)
    implements Condition.Visitor<Condition>, Term.Visitor<Term> {
  @Override
  public Condition literal(Condition.Literal literal) {
    return literal;
  }

  @Override
  public Condition isNull(Condition.IsNull test) {
    return new Condition.IsNull(test.polarity(), of(test.term()));
  }

  @Override
  public Condition holds(Condition.Holds holds) {
    return new Condition.Holds(holds.predicate(), holds.arguments().map(this::of));
  }

  @Override
  public Condition in(Condition.In in) {
    return new Condition.In(
        in.polarity(), in.terms().map(this::of), rewriter.query(in.query(), depth));
  }

  @Override
  public Condition exists(Condition.Exists exists) {
    return new Condition.Exists(rewriter.query(exists.query(), depth));
  }

  @Override
  public Condition and(Condition.And and) {
    return new Condition.And(of(and.left()), of(and.right()));
  }

  @Override
  public Condition or(Condition.Or or) {
    return new Condition.Or(of(or.left()), of(or.right()));
  }

  @Override
  public Condition not(Condition.Not not) {
    return new Condition.Not(of(not.operand()));
  }

  @Override
  public Condition any(Condition.Any any) {
    return new Condition.Any(
        rewriter.binding(any.rows(), depth), rewriter.condition(any.test(), depth + 1));
  }

  @Override
  public Condition isTrue(Condition.IsTrue test) {
    return new Condition.IsTrue(of(test.operand()));
  }

  @Override
  public Condition same(Condition.Same same) {
    return new Condition.Same(of(same.left()), of(same.right()));
  }

  @Override
  public Term attribute(Term.Attribute attribute) {
    return attribute;
  }

  @Override
  public Term constant(Term.Constant constant) {
    return constant;
  }

  @Override
  public Term apply(Term.Apply apply) {
    return new Term.Apply(apply.function(), apply.arguments().map(this::of), apply.type());
  }

  @Override
  public Term conditional(Term.Case conditional) {
    return new Term.Case(
        conditional.branches().map(branch -> new Term.Branch(of(branch.when()), of(branch.then()))),
        of(conditional.otherwise()));
  }

  @Override
  public Term coalesce(Term.Coalesce coalesce) {
    return new Term.Coalesce(coalesce.terms().map(this::of));
  }

  @Override
  public Term scalar(Term.Scalar scalar) {
    return new Term.Scalar(rewriter.query(scalar.query(), depth));
  }

  @Override
  public Term truthOf(Term.TruthOf truth) {
    return new Term.TruthOf(of(truth.condition()));
  }

  private Term of(Term term) {
    return rewriter.term(term, depth);
  }

  private Condition of(Condition condition) {
    return rewriter.condition(condition, depth);
  }
}
