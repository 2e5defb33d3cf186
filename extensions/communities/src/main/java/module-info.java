/** Finds communities of variables. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // The library has no module descriptor.
module org.jointnet.communities {
  requires org.jointnet.api;
  requires networkanalysis;

  provides org.jointnet.api.community.Partitioner with
      org.jointnet.communities.Leiden;
}
