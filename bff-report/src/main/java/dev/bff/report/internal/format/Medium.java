package dev.bff.report.internal.format;

import dev.bff.report.Figure;
import dev.bff.report.Format;

/** Every form in which a result can be given, with its media type. {@link Format} and {@link Figure.Type} are the public names of some. */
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

    public boolean isFigure() {
        return this == SVG || isBinary();
    }

    /** Returns its public name, if it is a form of printing. */
    public Format format() {
        return Format.valueOf(name());
    }

    /** Returns its public name, if it is a form of figure. */
    public Figure.Type figureType() {
        return Figure.Type.valueOf(name());
    }
}
