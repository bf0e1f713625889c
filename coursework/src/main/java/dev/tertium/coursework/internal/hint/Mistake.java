package dev.tertium.coursework.internal.hint;

/** The kinds of mistake that a hint names, each in words that do not give the edit away. */
enum Mistake {
  DUPLICATES_KEPT("duplicates are kept that should go"),
  DUPLICATES_REMOVED("duplicates are removed that should count"),
  SET_OPERATION("two results are combined in the wrong way"),
  JOIN_KIND("a join is of the wrong kind"),
  COMPARISON("a comparison is wrong"),
  NULL_TEST("a test for NULL is missing or wrong"),
  NEGATION("a condition is the opposite of what it should be"),
  CONNECTIVE("conditions are combined in the wrong way"),
  MISSING_CONDITION("a condition is missing"),
  EXTRA_CONDITION("there is a condition too many"),
  WRONG_CONDITION("a condition is wrong"),
  MISPLACED_CONDITION("a condition is in the wrong clause"),
  GROUP_KEY("the rows are grouped by the wrong keys"),
  AGGREGATE("an aggregate is wrong"),
  MISSING_COLUMN("a column of the result is missing"),
  EXTRA_COLUMN("the result has a column too many"),
  COLUMN_ORDER("the columns are in the wrong order"),
  WRONG_COLUMN("the wrong column is used"),
  CONSTANT("a constant is wrong"),
  EXPRESSION("a value is computed in the wrong way"),
  TABLE("a table is wrong, or one too many"),
  ORDER("the rows are not in the order that is asked for"),
  LIMIT("the number of rows is limited wrongly"),
  OPERATOR("an operator is wrong, or one too many"),
  MISSING("something is missing"),
  EXTRA("something is there that should not be"),
  WRONG("something is wrong");

  final String words;

  Mistake(String words) {
    this.words = words;
  }
}
