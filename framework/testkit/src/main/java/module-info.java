/** The contract of each SPI, as JUnit tests to extend. */
@org.jspecify.annotations.NullMarked
module org.jointnet.testkit {
  requires transitive org.jointnet.core;
  requires transitive org.junit.jupiter.api;

  exports org.jointnet.testkit;
}
