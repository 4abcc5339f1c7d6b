package dev.bff.report;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.report.internal.chart.Canvas;
import dev.bff.report.internal.chart.Drawing;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/** A figure, ready to be written in any format. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Figure {
    /** The formats of a figure. */
    public enum Type {
        /** Vector graphics with live text. */
        SVG,
        /** 300 dots to the inch. */
        PNG,
        /** One page of vector graphics. */
        PDF;

        /** Returns the format that a file's extension names. */
        public static Type of(Path file) {
            return Arrays.stream(values())
                    .filter(type -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + type))
                    .findFirst()
                    .orElseThrow(() -> InvalidInputException.of(
                            Code.NOT_ALLOWED,
                            "The figure " + file + " has no known format: end its name in .svg, .png or .pdf."));
        }
    }

    private final List<? extends Drawing> charts;
    private final int columns;

    Figure(List<? extends Drawing> charts, int columns) {
        this.charts = charts;
        this.columns = columns;
    }

    /** Returns it as an SVG element, fit for a file or for a page. */
    public String svg() {
        return canvas().svg();
    }

    /** Writes it to a stream, which is left open. */
    public void write(OutputStream out, Type type) throws IOException {
        switch (type) {
            case SVG -> out.write((svg() + "\n").getBytes(StandardCharsets.UTF_8));
            case PNG -> canvas().png(out);
            case PDF -> canvas().pdf(out);
        }
    }

    /** Writes it to a file, whole or not at all, in the format that the extension names. */
    public void write(Path file) throws IOException {
        Type type = Type.of(file);
        try (OutputFile output = OutputFile.reserve(file, List.of())) {
            write(output.stream(), type);
            output.commit();
        }
    }

    private Canvas canvas() {
        return new Canvas(charts, Canvas.WIDTH, columns);
    }
}
