/** The command line. */
@org.jspecify.annotations.NullMarked
module org.jointnet.launcher {
  requires org.jointnet.core;
  requires org.jointnet.io;
  requires org.jointnet.lab;
  requires org.jointnet.report;
  requires info.picocli;

  opens org.jointnet.launcher to
      info.picocli;
}
