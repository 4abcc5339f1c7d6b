package dev.bff.service.internal.wire;

import dev.bff.report.Figure;
import dev.bff.report.Format;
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

/** The forms in which a door can give a result, with their media types. */
public enum Medium {
    JSON("application/json"),
    CSV("text/csv"),
    TEXT("text/plain"),
    HTML("text/html"),
    SVG("image/svg+xml"),
    PNG("image/png"),
    PDF("application/pdf");

    private final String type;

    Medium(String type) {
        this.type = type;
    }

    public String type() {
        return type;
    }

    public boolean isBinary() {
        return this == PNG || this == PDF;
    }

    private boolean isFigure() {
        return this == SVG || isBinary();
    }

    /** Returns the forms that a command's result has. */
    public static List<Medium> of(Command command) {
        return Arrays.stream(values())
                .filter(medium -> (medium != HTML || command.traits().contains(Command.Trait.PAGE))
                        && (!medium.isFigure() || command.traits().contains(Command.Trait.FIGURE)))
                .toList();
    }

    /** Runs a command, and writes its result in this form. */
    public void write(Service service, Command command, WireRequest wire, OutputStream out) throws IOException {
        try (Result result =
                service.run(command.name(), isFigure() ? wire.request().forFigure() : wire.request())) {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            switch (this) {
                case JSON -> result.writeCompact(writer, wire.figure());
                case CSV, TEXT -> result.write(Format.valueOf(name()), writer);
                case HTML -> writer.write(result.report().orElseThrow().html());
                case SVG, PNG, PDF -> result.report().orElseThrow().figure().write(out, Figure.Type.valueOf(name()));
            }
            writer.flush();
        }
    }
}
