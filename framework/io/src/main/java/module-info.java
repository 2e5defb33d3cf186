/** Tables in; result folders out, and back in. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules of the qualified exports are built later.
module org.jointnet.io {
  requires transitive org.jointnet.api;
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires org.jointnet.report;
  requires org.apache.commons.compress;

  exports org.jointnet.io;
  exports org.jointnet.io.advice to
      org.jointnet.launcher;
  exports org.jointnet.io.folder to
      org.jointnet.launcher;
  exports org.jointnet.io.sheet to
      org.jointnet.io.formats;

  uses org.jointnet.io.sheet.FileFormat;
}
