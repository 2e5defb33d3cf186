package org.jointnet.io.formats;

import io.jhdf.filter.LzfFilter;

/** LZF for chunks whose size the file does not state, as h5py leaves it for texts. */
final class UnsizedLzf extends LzfFilter {
  @Override
  public byte[] decode(byte[] packed, int[] settings) {
    return super.decode(
        packed,
        settings.length > 2 && settings[2] > 0 ? settings : new int[] {0, 0, unpackedSize(packed)});
  }

  /**
   * Adds up the runs and the references. What is no LZF was stored as it is, since it would not
   * shrink.
   */
  private static int unpackedSize(byte[] packed) {
    int size = 0;
    int at = 0;
    while (at < packed.length) {
      int control = Byte.toUnsignedInt(packed[at++]);
      int length = control >> 5;
      if (length == 0) {
        size += control + 1;
        at += control + 1;
        continue;
      }
      length += length == 7 && at < packed.length ? Byte.toUnsignedInt(packed[at++]) : 0;
      if (at == packed.length || ((control & 31) << 8) + Byte.toUnsignedInt(packed[at++]) >= size) {
        return packed.length;
      }
      size += length + 2;
    }
    return at == packed.length && size > packed.length ? size : packed.length;
  }
}
