package dev.bff.service.internal.wire;

import dev.bff.report.internal.format.Medium;
import dev.bff.service.Command;
import dev.bff.service.Result;
import dev.bff.service.Service;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Runs a command for a door, and writes its result in a {@link Medium}. */
public final class Answers {
    private Answers() {}

    /** Returns the forms that a command's result has. */
    public static List<Medium> mediaOf(Command command) {
        return Arrays.stream(Medium.values())
                .filter(medium -> (medium != Medium.HTML || command.traits().contains(Command.Trait.PAGE))
                        && (!medium.isFigure() || command.traits().contains(Command.Trait.FIGURE)))
                .toList();
    }

    public static void write(Medium medium, Service service, Command command, WireRequest wire, OutputStream out)
            throws IOException {
        try (Result result =
                service.run(command.name(), medium.isFigure() ? wire.request().forFigure() : wire.request())) {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            switch (medium) {
                case JSON -> result.writeCompact(writer, wire.figure());
                case CSV, TEXT -> result.write(medium.format(), writer);
                case HTML -> writer.write(result.report().orElseThrow().html());
                case SVG, PNG, PDF -> result.report().orElseThrow().figure().write(out, medium.figureType());
            }
            writer.flush();
        }
    }
}
