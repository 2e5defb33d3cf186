package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.FileFormat;
import org.jointnet.io.sheet.Sheet;

/**
 * SPSS's {@code .sav} and {@code .zsav}. The library spss-reader is not used: it takes the padding
 * in haven's files for values, and splits letters between cells.
 */
public final class SpssFormat implements FileFormat {
  @Override
  public String name() {
    return "SPSS";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return new String(bytes, 0, Math.min(3, bytes.length), StandardCharsets.US_ASCII).equals("$FL");
  }

  @Override
  public Codebook read(byte[] bytes, Dialect dialect, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {

    ByteBuffer in =
        ByteBuffer.wrap(bytes)
            .order(bytes[64] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    SpssDictionary dictionary = new SpssDictionary(in);
    List<SpssVariable> variables = dictionary.variables();
    Charset charset = dialect.charset().orElse(dictionary.charset());
    int stated = in.getInt(80);
    rows.expect(Math.min(stated, bytes.length), variables.size());
    Records records = new Records();
    List<Records.Column> columns =
        variables.stream().map(variable -> variable.addTo(records, charset)).toList();
    SpssCells cells = new SpssCells(bytes, in, rows.place());
    int height = 0;
    while (stated < 0 ? cells.hasNext() : height < stated) {
      rows.expect(++height, variables.size());
      for (int j = 0; j < columns.size(); j++) {
        variables.get(j).read(cells, charset, columns.get(j), records);
      }
    }
    Codebook book = records.writeTo(height, rows, notes);
    return in.getInt(76) > 0
        ? book.weightedBy(columns.get(dictionary.variableAt(in.getInt(76) - 1)).name)
        : book;
  }
}
