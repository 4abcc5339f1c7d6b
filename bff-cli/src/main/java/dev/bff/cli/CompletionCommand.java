package dev.bff.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bff completion}. */
final class CompletionCommand extends Subcommand {

    CompletionCommand() {
        super("completion", "A script that makes Tab complete commands and options in bash and zsh.");
    }

    @Override
    int run(Invocation invocation) throws IOException {
        var root = new CommandLine(CommandSpec.create().name("bff"));
        for (Subcommand command : Cli.subcommands(invocation.service())) {
            List<String> words = List.of(command.name.split(" "));
            if (words.size() > 1 && !root.getSubcommands().containsKey(words.get(0))) {
                root.addSubcommand(words.get(0), new CommandLine(CommandSpec.create()));
            }
            CommandLine parent = words.size() > 1
                    ? Objects.requireNonNull(root.getSubcommands().get(words.get(0)))
                    : root;
            String last = words.get(words.size() - 1);
            parent.addSubcommand(
                    last,
                    new CommandLine(new Syntax(command, invocation.service(), List.of(), true)
                            .spec()
                            .name(last)));
        }
        invocation.print(AutoComplete.bash("bff", root));
        return DONE;
    }
}
