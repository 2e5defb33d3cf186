package org.jointnet.io.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by haven and anndata, with the scripts beside them. */
class FormatsTest {
  private static final Path FILES = Path.of("src/test/resources");

  private static double[] column(Dataset data, String name) {
    return data.groups().get(0).column(data.variables().indexOf(name));
  }

  private static Domain domain(Dataset data, String name) {
    return data.domains().get(data.variables().indexOf(name));
  }

  private static Dataset read(Path file, String name) {
    return TableReader.defaults().withGroup(name.startsWith("trial") ? "arm" : "tissue").read(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trial.sav",
        "trial-plain.sav",
        "trial.zsav",
        "trial-8.dta",
        "trial-12.dta",
        "trial-13.dta",
        "trial-14.dta",
        "trial-15.dta"
      })
  void labelsAreLevelsAndDeclaredValuesAreGaps(String name) {
    Dataset data = read(FILES.resolve(name), name);
    assertEquals(List.of("placebo", "dosé"), data.groups().stream().map(Group::name).toList());
    assertEquals(List.of("size", "ends", "site", "pain", "sleep"), data.variables().subList(0, 5));
    assertArrayEquals(new double[] {-1, -0.5, 0, 0.5, 1, 1.5}, column(data, "size"));
    assertArrayEquals(new double[] {1, 3, 5, 2, 4, 1}, column(data, "ends"));
    assertArrayEquals(new double[] {0, Double.NaN, Double.NaN, 1, 1, 2}, column(data, "pain"));
    assertEquals(VariableType.CATEGORICAL, domain(data, "site").type());
    assertEquals(VariableType.ORDINAL, domain(data, "sleep").type());
    assertEquals(
        List.of("Never", "Now, and then", "Daily"),
        domain(data, "sleep").levels().stream().map(Domain.Level::label).toList());
    assertEquals("Größe in m", data.labels().get("size"));
  }

  @Test
  void spssHasLongTextsLongNamesAndRangesOfMissingValues() {
    Dataset data =
        TableReader.defaults()
            .withGroup("arm")
            .withSubject("remark")
            .read(FILES.resolve("trial.sav"));
    assertEquals("é".repeat(208) + " 8", data.groups().get(0).subjects().get(4));
    assertArrayEquals(new double[] {0, 8, 64, 216, 512, Double.NaN}, column(data, "a_long_name"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells-dense.h5ad", "cells-csr.h5ad", "cells-csc.h5ad"})
  void denseAndSparseMatricesAreOneTable(String name) {
    Dataset data = read(FILES.resolve(name), name);
    assertEquals(List.of("liver", "β cell"), data.groups().stream().map(Group::name).toList());
    assertEquals(List.of("Alb", "Ins1", "Actb", "mt-Co1"), data.variables());
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < 4; j++) {
        assertEquals((i * i + 3 * j) % 5 / 2.0, data.groups().get(i % 2).value(i / 2, j));
      }
    }
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of(
        "trial.sav",
        "trial-plain.sav",
        "trial-8.dta",
        "trial-13.dta",
        "trial-15.dta",
        "cells-dense.h5ad",
        "cells-csr.h5ad",
        "cells-csc.h5ad");
  }

  @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
  void whateverTheBytesThereIsATableOrAClearError(@ForAll("names") String name, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    byte[] bytes = Files.readAllBytes(FILES.resolve(name));
    for (int changes = 1 + random.nextInt(8); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0x7F : random.nextInt());
    }
    Path file =
        Files.write(
            Files.createTempFile("damaged", name),
            random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
    try {
      assertFalse(read(file, name).variables().isEmpty());
    } catch (InputException e) {
      assertFalse(e.getMessage().contains("Exception"), e.getMessage());
    } finally {
      Files.delete(file);
    }
  }

  private static void assertCounts(Dataset data, int genes, double factor) {
    assertEquals(List.of("Alb", "Ins1", "Actb", "mt-Co1").subList(0, genes), data.variables());
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < genes; j++) {
        assertEquals((i * i + 3 * j) % 5 * factor, data.groups().get(i % 2).value(i / 2, j));
      }
    }
  }

  @Test
  void aLayerIsReadInPlaceOfX() {
    TableReader reader = TableReader.defaults().withGroup("tissue");
    Path file = FILES.resolve("cells-layers.h5ad");
    assertCounts(reader.read(file), 3, 0.5);
    assertCounts(reader.withLayer("counts").read(file), 3, 1);
    assertCounts(reader.withLayer("raw").read(file), 4, 0.5);
    assertTrue(
        assertThrows(InputException.class, () -> reader.withLayer("no").read(file))
            .getMessage()
            .contains("'counts', 'raw'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"taxa-1.biom", "taxa-2.biom"})
  void biomHasItsSamplesGroups(String name) {
    assertCounts(read(FILES.resolve(name), name), 4, 1);
  }

  @Test
  void tenXCountsTakeTheirGroupsFromASheet(@TempDir Path scratch) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("filtered"));
    Files.write(
        folder.resolve("barcodes.tsv"), IntStream.range(0, 13).mapToObj(i -> "cell" + i).toList());
    Files.write(
        folder.resolve("features.tsv"),
        List.of("E1\tAlb", "E2\tIns1", "E3\tActb", "E4\tmt-Co1", "E5\tSilent"));
    Files.write(
        folder.resolve("matrix.mtx"),
        Stream.concat(
                Stream.of("%%MatrixMarket matrix coordinate integer general", "5 13 52"),
                IntStream.range(0, 52)
                    .mapToObj(
                        e ->
                            (e % 4 + 1)
                                + " "
                                + (e / 4 + 1)
                                + " "
                                + (e / 4 * (e / 4) + 3 * (e % 4)) % 5))
            .toList());
    Path sheet =
        Files.write(
            scratch.resolve("cells.csv"),
            Stream.concat(
                    Stream.of("cell,group"),
                    IntStream.range(0, 12).mapToObj(i -> "cell" + i + ",t" + i % 2))
                .toList());
    TableReader reader = TableReader.defaults().withSampleSheet(sheet);
    assertCounts(reader.read(FILES.resolve("cells-10x.h5")), 4, 1);
    Dataset data = reader.read(folder);
    assertCounts(data, 4, 1);
    assertTrue(
        data.notices().stream()
            .map(Notice::code)
            .toList()
            .containsAll(List.of("samples-unlisted", "variables-uncounted")));
  }
}
