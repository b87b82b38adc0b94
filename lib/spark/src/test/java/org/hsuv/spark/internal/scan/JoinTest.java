package org.hsuv.spark.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.files.internal.Variable;
import org.hsuv.spark.internal.scan.ScannedStudy.Scanned;
import org.hsuv.testkit.SharedSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class JoinTest {
  private static final String DIAGNOSES =
      "{ path = d.csv, on { id = person }, many = [icd, cost] }";

  private final ScannedStudy study;

  JoinTest(@TempDir Path folder) throws IOException {
    study =
        new ScannedStudy(folder)
            .file("p.csv", "id,home,age", "1,A,40", "2.0,a,50", ",B,60", "1e+05,C,70", "5,,80")
            .file("h.csv", "home,area,age", "A,8,1", "B,9,2", ",9,3", ",9,4", "Z,9,5")
            .file(
                "d.csv",
                "person,icd,cost,site",
                "1.0,250,9,x",
                "100000,401,1.5,x",
                "1,008,10,x",
                ",311,1,x",
                "7,493,1,x");
  }

  private static String joined(String... joins) {
    return "input { path = p.csv, join = [" + String.join(", ", joins) + "] }\n";
  }

  @Test
  void everyPersonStaysOnceAndBothSidesAreCounted() throws IOException {
    Scanned read =
        study.read(
            joined("{ path = h.csv, on = home, unused = age }", DIAGNOSES)
                + "id = id\nderive { n = \"size(icd)\", dearest = \"array_max(cost)\" }",
            "age",
            "area",
            "icd",
            "n",
            "dearest");
    assertThat(read.rows())
        .containsExactly("40,8,250 008,2,10", "50,8,,0,", "60,9,,,", "70,,401,1,1.5", "80,,,0,");
    assertThat(Note.lines(Note.Kind.FINDING, read.inputs().notes()))
        .containsExactly(
            "Joined h.csv to p.csv on home. In p.csv, 3 rows matched and 2 did not (1 with a blank"
                + " key); in h.csv, 2 rows matched and 3 did not (2 with a blank key).",
            "Joined d.csv to p.csv on id. In p.csv, 2 rows matched and 3 did not (1 with a blank"
                + " key); in d.csv, 3 rows matched and 2 did not (1 with a blank key).");
    assertThat(Note.lines(Note.Kind.REMARK, read.inputs().notes()))
        .hasSize(2)
        .first()
        .asString()
        .startsWith("h.csv is joined to p.csv. A condition that is read from it is unknown");
    assertThat(read.inputs().matched().get(0).wave().place(1)).endsWith("h.csv, column 'area'");
    assertThat(read.inputs().uris())
        .map(uri -> uri.replaceFirst(".*/", ""))
        .containsExactly("p.csv", "h.csv", "d.csv");
  }

  @Test
  void aKeyMayBeDerivedFromAnEarlierJoinAndMatchesAStoredNumber() throws IOException {
    SharedSpark.session()
        .sql("select 8.0D as code, 'north' as region")
        .write()
        .parquet(study.folder().resolve("areas").toString());
    String keys =
        joined(
                "{ path = h.csv, on = home, unused = age }",
                "{ path = areas, on { padded = code } }")
            + "derive.padded = \"lpad(area, 3, '0')\"";
    assertThat(study.read(keys, "age", "region").rows())
        .containsExactly("40,north", "50,north", "60,", "70,", "80,");
  }

  /** So many cells are not broadcast, and the rows of both files meet in the same tasks. */
  @Test
  void shuffledRowsKeepTheirFilesAndLines() throws IOException {
    study
        .file("p1.csv", "id,x", "1,5", "2,6")
        .file("p2.csv", "x,id", "7,3", "oops,4")
        .file("big.csv", "id,y", "1,2", "3,4", "3,5", "9,0\n".repeat(340_000));
    String keys = "input { path = \"p?.csv\", join { path = big.csv, on = id, many = y } }\n";
    assertThat(study.read(keys, "x", "y").rows())
        .containsExactlyInAnyOrder("5,2", "6,", "7,4 5", "oops,");
    assertThat(study.fault(keys + "derive.z = \"x + size(y)\"", "z"))
        .startsWith("p2.csv, line 3, column 'x': 'oops' is not a number");

    // The second join moves what the first matched, or could not, along with each row.
    study
        .file("p3.csv", "id,x", ",9")
        .file("more.csv", "x,w", "7,a", "9,b", "0,c\n".repeat(340_000));
    String twice =
        keys.replace("join {", "join = [{")
            .replace("y } }", "y }, { path = more.csv, on = x, many = w }] }");
    assertThat(study.read(twice + "derive.n = \"size(y)\"", "x", "y", "n", "w").rows())
        .containsExactlyInAnyOrder("5,2,1,", "6,,0,", "7,4 5,2,a", "oops,,0,", "9,,,b");
  }

  @Test
  void aBadCellIsNamedInItsOwnFile() {
    assertThat(
            study.fault(
                joined(DIAGNOSES.replace("cost", "site")) + "derive.z = \"array_max(site)\"", "z"))
        .startsWith("d.csv, line 2, column 'site': 'x' is not a number");
  }

  @Test
  void aFaultInWhatIsDerivedNamesTheJoinedFile() {
    assertThat(
            study.fault(
                joined("{ path = h.csv, on = home }") + "derive.z = \"1 / (area - 9)\"", "z"))
        .startsWith("h.csv, line 3: derive.z");
  }

  @Test
  void aKeyThatAFloatHasRoundedIsRefused() throws IOException {
    study.file("ids.csv", "id,age", "20010001,1", "20010002,2", "7,3");
    parquet("small", "select float(7) as id, 'x' as icd");
    parquet("large", "select float(20010001) as id, 'x' as icd");
    parquet("long", "select 20010001L as id, 'x' as icd union all select 12345678901234567L, 'y'");
    String keys = "input { path = ids.csv, join { path = %s, on = id } }";
    assertThat(study.read(keys.formatted("small"), "icd").rows()).containsExactly("", "", "x");
    assertThat(study.read(keys.formatted("long"), "icd").rows()).containsExactly("x", "", "");
    assertThat(study.fault(keys.formatted("large"), "icd"))
        .contains("large, row 1, column 'id'", "rounds those above 16,777,216");
  }

  @Test
  void aMissingCodeIsNoKeyUnlessItLiesAmongTheKeys() throws IOException {
    study
        .file("a.csv", "id,line", "8,1", "9,1", "-1,1", "999,1")
        .file("b.csv", "id,pid,y", "9,9-1,a", "-1,-1-1,b", "999,8-1,c");
    String keys = "missing = [-1, 9, 999]\ninput { path = a.csv, join { path = b.csv, %s } }\n";
    assertThat(study.fault(keys.formatted("on = id"), "y"))
        .contains("matches on the key 999", "input[1].join[1].missing = [999]");
    assertThat(study.read(keys.formatted("on = id, missing = [999]"), "y").rows())
        .containsExactly("", "a", "", "");
    String derived =
        keys.formatted("on { key = pid }, unused = id")
            + "derive.key { sql = \"concat(id, '-', line)\"%s }";
    assertThat(study.fault(derived.formatted(""), "y"))
        .contains("a.csv, line 3, column 'id': '9' is part of a key");
    assertThat(study.read(derived.formatted(", missing = []"), "y").rows())
        .containsExactly("c", "a", "b", "");
  }

  @Test
  void keysMatchByLabelWhereTheirCodesCannotBeCompared() throws IOException {
    labelled("ours", "north", "south");
    labelled("theirs", "South", "North");
    study.file("words.csv", "region,y", "NORTH,n", "South,s");
    String keys = "input { path = ours, join { path = %s, on = region, columns.other = y } }";
    assertThat(study.read(keys.formatted("theirs"), "y", "other").rows())
        .containsExactly("north,North", "south,South");
    assertThat(study.read(keys.formatted("words.csv"), "y", "other").rows())
        .containsExactly("north,n", "south,s");
  }

  @Test
  void aColumnWithATwinThatDiffersIsRefused() throws IOException {
    assertThat(study.fault(joined("{ path = h.csv, on = home }"), "age"))
        .contains(
            "reads 'age' of p.csv, but h.csv has another column, 'age', which differs",
            "input[1].join[1].unused = [\"age\"]");
    study.file("same.csv", "id,age", "1,40.0", "5,");
    assertThat(study.read(joined("{ path = same.csv, on = id }"), "age").rows()).hasSize(5);
    study.file("r.csv", "age,age.1,u,u.1", "40,40,1,1", "50,50.0,0.5,0.6");
    assertThat(study.read("input.path = r.csv", "age").rows()).containsExactly("40", "50");
    assertThat(study.fault("input.path = r.csv", "u"))
        .contains("another column, 'u.1', which differs");
    assertThat(study.read("input { path = r.csv, unused = \"u.1\" }", "u").rows())
        .containsExactly("1", "0.5");
  }

  private void parquet(String name, String query) {
    SharedSpark.session()
        .sql(query)
        .coalesce(1)
        .write()
        .parquet(study.folder().resolve(name).toString());
  }

  /** The codes 1 and 2 with these labels, which are also in the column y. */
  private void labelled(String name, String one, String two) {
    Variable region = new Variable("region", "", "number", Map.of("1", one, "2", two), List.of());
    SharedSpark.session()
        .sql("select * from values (1, '%s'), (2, '%s') as t(region, y)".formatted(one, two))
        .withMetadata("region", ColumnMetadata.of(region))
        .coalesce(1)
        .write()
        .parquet(study.folder().resolve(name).toString());
  }

  @Test
  void twoRowsForOneKeyAreNamed() {
    assertThat(study.fault(joined("{ path = d.csv, on { id = person } }"), "icd"))
        .contains("the key '1' is in two rows", "d.csv, line 2 and d.csv, line 4", "'many'");
  }

  @Test
  void aJoinThatMatchesNobodyShowsBothSidesKeys() {
    assertThat(study.fault(joined("{ path = h.csv, on { id = home } }"), "area"))
        .contains("matches nobody: p.csv has keys such as '1', and h.csv has keys such as 'a'");
  }

  @Test
  void keysThatHaveLostDigitsOrZerosAreTold() throws IOException {
    study.file("z.csv", "id,y", "1,a", "05,b").file("e.csv", "id,y", "1.23457E+11,a");
    assertThat(study.fault(joined("{ path = z.csv, on = id }"), "age"))
        .contains("key '5' does not match the joined file's '05'");
    study.file("z.csv", "id,y", "1,a", "06,b");
    assertThat(study.read(joined("{ path = z.csv, on = id }"), "y").rows())
        .containsExactly("a", "", "", "", "");
    assertThat(study.fault(joined("{ path = e.csv, on = id, many = y }"), "y"))
        .startsWith("e.csv, line 2, column 'id': '1.23457E+11' is a key that has lost digits");
    for (String shown : List.of("1.23457e+11", "1,23457E+11")) {
      study.file("e.csv", "id;y", shown + ";a");
      assertThat(study.fault(joined("{ path = e.csv, on = id, many = y }"), "y"))
          .contains("has lost digits");
    }
  }

  @Test
  void aPersonMayRecurInAnotherWaveButNotInTheirOwn() throws IOException {
    study.file("q.csv", "age,id", "1,9", "2,2");
    String inputs = "id = id\ninputs = [{ wave = a, path = p.csv }, { wave = %s, path = q.csv }]";
    assertThat(study.read(inputs.formatted("b"), "age").rows()).hasSize(7);
    assertThat(study.fault(inputs.formatted("a"), "age"))
        .contains("the person '2' is in two rows of one wave: p.csv, line 3 and q.csv, line 3");
  }

  @Test
  void faultsInTheKeysAreFoundInTheHeaders() {
    assertThat(
            study.fault(joined(DIAGNOSES, "{ path = h.csv, on = hom, wave = 2 }"), "site", "are"))
        .contains(
            "needs 'site', of which d.csv has several values for one person",
            "join[2].wave belongs to the input",
            "needs the column 'hom', which h.csv does not have",
            "needs the column 'are', which p.csv, with its joined files, does not have");
    assertThat(study.fault(joined(DIAGNOSES) + "id = icd", "age"))
        .contains("id names 'icd', which is a list of values for each person");
  }
}
