package org.hsuv.report.internal.findings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hsuv.core.internal.decisions.economics.ModelKind;
import org.hsuv.core.internal.shared.result.Results;
import org.hsuv.core.internal.shared.table.Row;

/** Words for a model's uncertain inputs, which its tables name by their keys in the file. */
public final class InputLabels {
  private final ModelTables tables;
  private final Map<String, String> states = new HashMap<>();

  public InputLabels(Results results) {
    tables = ModelTables.of(results).orElseThrow();
    for (Row row : tables.rows(tables.kind() == ModelKind.MARKOV ? "trace" : "states")) {
      states.put(row.text("state"), row.text(row.text("label").isBlank() ? "state" : "label"));
    }
  }

  /** For "strategies.drug.states.ill.cost" this is "Cost in Ill (Drug)", by their labels. */
  public String of(String input) {
    List<String> keys =
        new ArrayList<>(List.of(input.replaceFirst("^model\\.", "").split("\\.", -1)));
    String owner = "";
    if (keys.size() > 2 && List.of("strategies", "options").contains(keys.get(0))) {
      owner = " (" + tables.label(keys.get(1)) + ")";
      keys.subList(0, 2).clear();
    }
    String words =
        switch (keys.size() > 1 ? keys.get(0) : "") {
          case "parameters" -> words(keys, 1);
          case "conditions" -> "utility with " + words(keys, 1);
          case "states" -> words(keys, 2) + " in " + state(keys.get(1));
          case "transitions" -> "move from " + state(keys.get(1)) + " to " + state(words(keys, 2));
          default -> input.endsWith("baseline") ? "baseline utility at the start" : words(keys, 0);
        };
    return words.isEmpty()
        ? input
        : Character.toUpperCase(words.charAt(0)) + words.substring(1) + owner;
  }

  /** What a utility serves as, with the label of any state that it ends in. */
  public String use(String use) {
    String[] parts = use.split("(^| )state ", 2);
    return parts.length == 1
        ? use
        : (parts[0].isEmpty() ? "state: " : parts[0] + " ") + state(parts[1]);
  }

  /** A state's label, or its id where it has none. */
  public String state(String id) {
    return states.getOrDefault(id, states.getOrDefault(id.replace(' ', '_'), id));
  }

  private static String words(List<String> keys, int from) {
    return String.join(", ", keys.subList(from, keys.size()))
        .replace(", dirichlet, ", ", share of ")
        .replaceAll("\\[(\\d+)]", " $1")
        .replaceAll("\\bqalys\\b", "QALYs")
        .replaceAll("[_-]", " ");
  }
}
