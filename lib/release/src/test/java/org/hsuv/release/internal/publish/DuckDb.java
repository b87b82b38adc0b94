package org.hsuv.release.internal.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads Parquet with DuckDB, which shares no code with our writer or with Spark. */
final class DuckDb {
  private static Connection connection;

  private DuckDb() {}

  /** The rows of a file by column name, with nulls left out. */
  static List<Map<String, Object>> rows(Path file) throws IOException {
    return select("*", file);
  }

  /** Each row of a file as a line of JSON. */
  static List<String> json(Path file) throws IOException {
    return select("to_json(t)::varchar AS line", file).stream()
        .map(row -> (String) row.get("line"))
        .toList();
  }

  private static synchronized List<Map<String, Object>> select(String what, Path file)
      throws IOException {
    try {
      if (connection == null) {
        connection = DriverManager.getConnection("jdbc:duckdb:");
      }
      try (PreparedStatement query =
          connection.prepareStatement(
              "SELECT " + what + " FROM read_parquet(?, hive_partitioning = false) t")) {
        query.setString(1, file.toString());
        return rows(query.executeQuery());
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private static List<Map<String, Object>> rows(ResultSet result) throws SQLException {
    List<Map<String, Object>> rows = new ArrayList<>();
    while (result.next()) {
      Map<String, Object> row = new HashMap<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        Object value = result.getObject(i);
        if (value != null) {
          // A timestamp with no zone would come back as another class, and not compare equal.
          row.put(
              result.getMetaData().getColumnName(i),
              value instanceof OffsetDateTime time ? time.toInstant() : value);
        }
      }
      rows.add(row);
    }
    return rows;
  }
}
