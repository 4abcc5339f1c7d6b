package dev.bff.cli;

import dev.bff.core.internal.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code bff plugins new}. */
final class NewCommand extends Subcommand {

    NewCommand() {
        super("plugins new", "Write a small Maven project with a working plug-in to edit.");
    }

    @Override
    void declare(Syntax syntax) {
        syntax.argument(
                "KIND",
                true,
                "prior, elicited-prior, statistic, z-test, integrator, pooling, or model (a pooling with unknowns).");
        syntax.argument("NAME", true, "The plug-in's id, which is also its new folder.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Scaffold.Kind kind = Names.choose("kind", call.argument(0).orElseThrow(), List.of(Scaffold.Kind.values()));
        var scaffold = new Scaffold(
                kind, Path.of(call.argument(1).orElseThrow()), call.service().engine());
        scaffold.write();
        call.print(scaffold.nextSteps());
        return DONE;
    }
}
