package dev.bff.report.internal.format;

import dev.bff.report.Figure;
import dev.bff.report.Format;
import dev.bff.report.internal.chart.Canvas;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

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

    public static Medium of(Format format) {
        return valueOf(format.name());
    }

    public static Medium of(Figure.Type type) {
        return valueOf(type.name());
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

    /** Returns a document in this form, which is no figure's. */
    public String render(Document document) {
        return switch (this) {
            case TEXT -> TextFormat.render(document);
            case CSV -> CsvFormat.render(document.data());
            case JSON -> JsonFormat.render(JsonFormat.of(document), true);
            case HTML -> HtmlPage.render(document);
            case SVG, PNG, PDF -> throw new IllegalStateException(this + " is drawn, and not printed");
        };
    }

    /** Writes a drawing in this form, which is a figure's. */
    public void draw(Canvas canvas, OutputStream out) throws IOException {
        switch (this) {
            case SVG -> out.write((canvas.svg() + "\n").getBytes(StandardCharsets.UTF_8));
            case PNG -> canvas.png(out);
            case PDF -> canvas.pdf(out);
            case TEXT, CSV, JSON, HTML -> throw new IllegalStateException(this + " is printed, and not drawn");
        }
    }
}
