/** Assignments, submissions, marks and hints. Users reach it through the command line alone. */
@SuppressWarnings("module") // The workbench is compiled later.
module dev.tertium.coursework {
  requires transitive dev.tertium.equivalence;
  requires org.apache.commons.csv;
  requires org.jsoup;

  exports dev.tertium.coursework.assignment to
      dev.tertium.workbench;
  exports dev.tertium.coursework.marking to
      dev.tertium.workbench;
  exports dev.tertium.coursework.report to
      dev.tertium.workbench;
  exports dev.tertium.coursework.submission to
      dev.tertium.workbench;
}
