package dev.bff.cli;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.service.Command;
import dev.bff.service.internal.wire.JsonTree;
import dev.bff.service.internal.wire.WireRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code bff run}: the analysis in a file that the workbench saved. */
final class RunCommand extends Subcommand {

    RunCommand() {
        super("run", "Run an analysis that the workbench saved.");
    }

    @Override
    void declare(Syntax syntax) {
        syntax.argument("FILE", true, "The saved analysis, with its inputs and its table.");
        ServiceCommand.declareOutputs(
                syntax, "the saved command's own", Set.of(Command.Trait.FIGURE, Command.Trait.PAGE));
        syntax.option(Syntax.THREADS);
    }

    @Override
    int run(Invocation invocation) throws IOException {
        String file = invocation.argument(0).orElseThrow();
        if (!Files.isRegularFile(Path.of(file))) {
            throw InvalidInputException.of(Code.BAD_REQUEST, "The file " + file + " does not exist: check the path.");
        }
        Map<String, Object> body = JsonTree.read(Files.readAllBytes(Path.of(file)));
        if (!body.containsKey("saved_format")) {
            throw InvalidInputException.of(
                    Code.BAD_REQUEST, file + " is no saved analysis: make one with the workbench's Save.");
        }
        Command command = invocation.service().command(String.valueOf(body.remove("command")));
        Map.of("--plot", Command.Trait.FIGURE, "--report", Command.Trait.PAGE).forEach((option, needed) -> {
            if (invocation.has(option) && !command.traits().contains(needed)) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        "The saved command " + command.name() + " has no " + option + ": leave it out.");
            }
        });
        return new ServiceCommand(command).run(invocation, WireRequest.of(body).request(), Optional.of(file));
    }
}
