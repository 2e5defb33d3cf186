/** Tables in; result folders out, and back in. */
@org.jspecify.annotations.NullMarked
module org.jointnet.io {
  requires transitive org.jointnet.api;
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;
  requires org.dhatim.fastexcel.reader;

  exports org.jointnet.io;
}
