/** Simulated networks, measures of accuracy, and replicated studies of any estimator. */
@org.jspecify.annotations.NullMarked
module org.jointnet.lab {
  requires transitive org.jointnet.core;

  exports org.jointnet.lab;
}
