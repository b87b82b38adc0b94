package org.hsuv.jobs.internal.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hsuv.core.internal.shared.input.InputNames;
import org.hsuv.core.internal.shared.note.About;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.release.internal.stored.Secrets;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The one place where a command's notes and messages are printed. It names inputs by the command's
 * flags, masks secrets, and drops any character that a terminal would act on.
 */
final class Voice {
  private final CommandSpec command;
  private final Set<Note> said = new HashSet<>();

  Voice(CommandSpec command) {
    this.command = command;
  }

  /** Says a note, once, on standard error; or hands it to the program that called the command. */
  void say(Note note) {
    if (!said.add(note)) {
      return;
    }
    Note safe = note.reworded(text -> printable(withFlags(text)));
    if (command.commandLine().getOut() instanceof CollectedOutput collected) {
      collected.add(safe);
    } else {
      String prefix = note.kind() == Note.Kind.CAUTION ? "warning: " : "";
      command.commandLine().getErr().println(prefix + String.join("\n", safe.lines()));
    }
  }

  void say(List<Note> notes) {
    notes.forEach(this::say);
  }

  /** Prints a line of the command's result, on standard output. */
  void show(String line) {
    command.commandLine().getOut().println(printable(line));
    command.commandLine().getOut().flush();
  }

  void show(List<String> lines) {
    lines.forEach(this::show);
  }

  /** A program that called the command gets the message among its warnings. */
  void error(String message) {
    if (command.commandLine().getOut() instanceof CollectedOutput) {
      say(Note.caution(About.STUDY, message));
    }
    command.commandLine().getErr().println("error: " + printable(withFlags(message)));
  }

  /** A message with its inputs named by the command's flags. Any others are keys of a study. */
  private String withFlags(String message) {
    return InputNames.respell(
        message,
        name -> command.optionsMap().containsKey("--" + name) ? "--" + name : "`" + name + "`");
  }

  static String printable(String text) {
    return Secrets.hide(text).replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }
}
