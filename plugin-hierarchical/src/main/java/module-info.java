/** The hierarchical method of Guo, Levina, Michailidis and Zhu (2011). */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.hierarchical {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.hierarchical.HierarchicalEstimator;
}
