/** The lassos, reweighting, sharing and refits on which methods are built. */
@org.jspecify.annotations.NullMarked
module org.jointnet.engines {
  requires transitive org.jointnet.api;

  exports org.jointnet.engines.gaussian;
  exports org.jointnet.engines.lasso;
  exports org.jointnet.engines.numeric;
  exports org.jointnet.engines.pseudo;
  exports org.jointnet.engines.regression;
  exports org.jointnet.engines.reweighting;
  exports org.jointnet.engines.rows;
  exports org.jointnet.engines.series;
  exports org.jointnet.engines.sharing;
  exports org.jointnet.engines.spectral;
}
