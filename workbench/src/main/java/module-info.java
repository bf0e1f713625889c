/**
 * The command line and the playground. It exports nothing, and sees only what the others export.
 */
module dev.tertium.workbench {
  requires com.fasterxml.jackson.databind;
  requires dev.tertium.coq;
  requires dev.tertium.coursework;
  requires info.picocli;
  requires jdk.httpserver;
  requires me.tongfei.progressbar;
  requires org.apache.commons.csv;
  requires org.jline.reader;
  requires org.jline.terminal;

  // Options are set, and answers are written, by reflection.
  opens dev.tertium.workbench to
      info.picocli;
  opens dev.tertium.workbench.console to
      info.picocli;
  opens dev.tertium.workbench.input to
      info.picocli;
  opens dev.tertium.workbench.playground.answer to
      com.fasterxml.jackson.databind;
  opens dev.tertium.workbench.session to
      info.picocli;
  opens dev.tertium.workbench.verdict to
      info.picocli;
}
