/** Reads SPSS, Stata and AnnData files. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // jHDF has no module descriptor.
module org.jointnet.io.formats {
  requires org.jointnet.io;
  requires io.jhdf;

  // jHDF uses these, and has no descriptor in which to say so.
  requires com.ning.compress.lzf;
  requires org.apache.commons.lang3;
  requires org.slf4j;

  provides org.jointnet.io.sheet.FileFormat with
      org.jointnet.io.formats.SpssFormat,
      org.jointnet.io.formats.StataFormat,
      org.jointnet.io.formats.HdfFormat;
}
