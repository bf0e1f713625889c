package dev.tertium.coursework.internal.tidy;

/** What may be done to a text to get at the query in it. */
public enum Tidying {
  HTML("HTML was read as text"),
  QUOTES("curly quotes were made straight"),
  SPACES("special spaces were made plain"),
  LABEL("a label was left out"),
  COMMENTS("# or // was read as a comment"),
  FENCES("the fences of Markdown were left out"),
  PROMPTS("prompts were left out"),
  OUTPUT("pasted output was left out"),
  COMMANDS("commands such as USE were left out"),
  PROSE("text that is no query was left out"),
  OTHER_STATEMENTS("statements that set up or look at tables were left out"),
  HELPER("a helper view was read as WITH"),
  DEFINITION("what the last view or assignment defines was taken as the answer"),
  MARKED_TRY("of several tries, the one that the comments point to was taken"),
  BROKEN_TRY("an earlier try with an error was left out"),
  ALIKE_TRIES("of several tries that fare alike, the last is shown"),
  UNLABELLED("queries without labels were taken in the order of the questions");

  private final String words;

  Tidying(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
