/** The page that shows a fit, and its figures. Java callers reach it through {@code io}. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules of the qualified exports are built later.
module org.jointnet.report {
  requires transitive org.jointnet.api;
  requires com.fasterxml.jackson.core;

  exports org.jointnet.report to
      org.jointnet.io,
      org.jointnet.launcher;
  exports org.jointnet.report.json to
      org.jointnet.io,
      org.jointnet.launcher;
}
