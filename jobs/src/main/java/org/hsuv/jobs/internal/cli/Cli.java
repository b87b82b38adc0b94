package org.hsuv.jobs.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hsuv.core.BadInputException;
import org.hsuv.core.internal.shared.text.Failures;
import org.hsuv.core.internal.shared.text.FullDisk;
import org.hsuv.core.internal.shared.text.Nearest;
import org.hsuv.core.internal.shared.text.Resources;
import org.hsuv.spark.internal.declared.Jobs;
import org.hsuv.spark.internal.job.JobKind;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, runs it, and turns a failure into a message and an exit code. */
@Command(
    name = "hsuv",
    description = "Health state utility values from survey respondent files.",
    footer = "%nRun 'hsuv COMMAND --help' for a command's options.",
    synopsisSubcommandLabel = "COMMAND")
public final class Cli {
  /** The commands that are not jobs, in the order of the help. Each is the class NameCommand. */
  private static final List<String> OTHERS =
      List.of(
          "inspect init check lookup score map combine profile sample shortfall expectancy releases diff synth completion"
              .split(" "));

  private static final String OUT_OF_MEMORY =
      "Java ran out of memory. Give it more, as in HSUV_OPTS=-Xmx4g.";

  private Cli() {}

  /** Runs a command line, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine cli = parser(args.length > 0 && isCommand(args[0]) ? List.of(args[0]) : commands());
    cli.setOut(out).setErr(err);
    cli.setParameterExceptionHandler((e, given) -> misuse(e, err));
    cli.setExecutionExceptionHandler((e, command, parsed) -> failure(e, command, List.of(args)));
    try {
      if (args.length == 0) {
        cli.usage(err);
        return 2;
      }
      return cli.execute(args);
    } catch (Error e) { // Libraries throw errors of their own, as Hadoop does for a failed write.
      return failure(e, cli, List.of(args));
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Runs a command for a program, which gets its failure as an exception and its rows unrounded.
   *
   * @param words the options and arguments
   */
  public static int call(CollectedOutput out, String name, List<String> words) {
    if (!isCommand(name)) {
      throw new BadInputException(
          "There is no command '%s'.%s".formatted(name, Nearest.hint(name, commands())));
    }
    LogLevels.leaveAlone();
    CommandLine cli = parser(List.of(name));
    cli.setOut(out).setErr(new PrintWriter(Writer.nullWriter()));
    boolean rows =
        cli.getCommandSpec().subcommands().values().stream()
            .anyMatch(command -> command.getCommandSpec().findOption("--format") != null);
    List<String> line = new ArrayList<>(rows ? List.of(name, "--format=json") : List.of(name));
    line.addAll(words);
    try {
      return new CommandLine.RunLast().execute(cli.parseArgs(line.toArray(String[]::new)));
    } catch (ParameterException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    } catch (CommandLine.ExecutionException e) {
      throw Failures.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** The parser of every command, from which help, completion and docs are made. */
  public static CommandLine parser() {
    return parser(commands());
  }

  /** The jobs stand after {@code check}. */
  private static List<String> commands() {
    List<String> names = new ArrayList<>(OTHERS);
    names.addAll(names.indexOf("check") + 1, Jobs.names());
    return names;
  }

  /** A calculator is known without loading the jobs, and so Spark. */
  private static boolean isCommand(String name) {
    return OTHERS.contains(name) || Jobs.names().contains(name);
  }

  private static CommandLine parser(List<String> names) {
    CommandLine cli = withHelp(new CommandLine(new Cli()));
    for (String name : names) {
      cli.addSubcommand(name, withHelp(OTHERS.contains(name) ? other(name) : job(name)));
    }
    return cli.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static CommandLine job(String name) {
    JobKind kind = Jobs.named(name);
    CommandLine command = new CommandLine(new JobCommand(kind));
    command.getCommandSpec().name(name).usageMessage().description(kind.summary());
    return command;
  }

  private static CommandLine other(String name) {
    String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
    try {
      return new CommandLine(Class.forName(Cli.class.getPackageName() + "." + type));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("This build lacks the command " + name, e);
    }
  }

  private static CommandLine withHelp(CommandLine command) {
    command.getCommandSpec().mixinStandardHelpOptions(true).version("hsuv " + Resources.version());
    return command;
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    new Voice(e.getCommandLine().getCommandSpec()).error(String.valueOf(e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failure(Throwable e, CommandLine command, List<String> args) {
    Voice voice = new Voice(command.getCommandSpec());
    Optional<BadInputException> bad = BadInputException.behind(e);
    if (bad.isPresent()) {
      bad.get().faults().forEach(voice::error);
      return 2;
    }
    if (args.contains("--verbose")) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      command.getErr().print(Voice.printable(trace.toString()));
    }
    String reason =
        Failures.root(e) instanceof OutOfMemoryError ? OUT_OF_MEMORY : Failures.reason(e);
    voice.error(FullDisk.advice(e).orElse(reason));
    return 1;
  }
}
