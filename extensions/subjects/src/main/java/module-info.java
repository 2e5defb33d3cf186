/** Each subject's own network, shrunk towards their group's. */
@org.jspecify.annotations.NullMarked
module org.jointnet.subjects {
  requires org.jointnet.engines;
  requires org.apache.commons.numbers.gamma;

  provides org.jointnet.api.analysis.Analysis with
      org.jointnet.subjects.EachSubject;
}
