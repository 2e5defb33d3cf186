package org.jointnet.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What keeps a user's files from being lost, and their options from being misread. */
class GuardsTest {
  @TempDir Path scratch;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(scratch.resolve(name).getParent());
    return Files.writeString(scratch.resolve(name), text);
  }

  private static void assertRefused(String words, Executable action) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static OutputFolder.Contents holding(String name, String text) {
    return folder -> Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aUsersFileIsNeverOverwritten() throws IOException {
    Path out = scratch.resolve("out");
    OutputFolder.write(out, holding("a.csv", "first"));
    Path mine = file("out/b.csv", "mine");
    assertRefused(
        "would be overwritten", () -> OutputFolder.write(out, holding("b.csv", "theirs")));
    assertRefused("would be overwritten", () -> OutputFolder.add(out, holding("b.csv", "theirs")));
    assertRefused("is a file", () -> OutputFolder.check(mine));
    assertRefused("cannot be made", () -> OutputFolder.check(mine.resolve("a/b")));
    assertRefused("would delete", () -> OutputFolder.check(out, List.of(out.resolve("a.csv"))));
    assertThrows(
        InputException.class,
        () -> OutputFolder.writeFile(mine, "theirs", List.of(out.resolve("../out/b.csv"))));
    assertEquals("mine", Files.readString(mine));
    assertEquals("first", Files.readString(out.resolve("a.csv")));
  }

  @Test
  void oneFileIsReplacedWholeAndAFolderIsNot() throws IOException {
    Path target = file("filled.csv", "old and long");
    OutputFolder.writeFile(target, "new", List.of());
    assertEquals("new", Files.readString(target));
    assertRefused("is not a file", () -> OutputFolder.writeFile(scratch, "new", List.of()));
  }

  @Test
  void aReaderIsRebuiltFromWhatItRecorded() throws IOException {
    Path table =
        Files.write(
            scratch.resolve("t.txt"),
            "1|2|3|4\nwho|site|\u0436|y\ns1|a|1,5|-9\ns2|a|2,5|4\n".getBytes("windows-1251"));
    Dataset first =
        TableReader.defaults()
            .withEncoding("windows-1251")
            .withDelimiter('|')
            .withDecimalComma(true)
            .withSkippedRows(1)
            .withGroup("site")
            .withSubject("who")
            .withMissingCodes(List.of("-9"))
            .read(table);
    for (Dataset data : List.of(first, TableReader.of(first.reading()).read(table))) {
      assertEquals(List.of("\u0436", "y"), data.variables());
      assertEquals(List.of("s1", "s2"), data.groups().get(0).subjects());
      assertArrayEquals(
          new double[][] {{1.5, 2.5}, {Double.NaN, 4}}, data.groups().get(0).columns());
    }
  }

  @Test
  void twoFilesOfOneNameAreNotMergedIntoOneGroup() throws IOException {
    Path first = file("a/liver.csv", "x,y\n1,2\n3,5\n");
    Path second = file("b/Liver.csv", "x,y\n2,2\n3,7\n");
    assertRefused("would both be the group", () -> TableReader.defaults().read(first, second));
  }

  @Test
  void priorsWithoutTheUsualNamesAreTakenInOrder() throws IOException {
    assertEquals(
        List.of(new Prior("x", "y", 0.5)),
        KnowledgeReader.priors(file("p.csv", "from,to,times\nx,y,0.5\n")));
    Path negative = file("n.csv", "source,target,factor\nx,y,-2\n");
    assertRefused("line 2", () -> KnowledgeReader.priors(negative));
  }
}
