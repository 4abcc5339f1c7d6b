package dev.bff.report.internal.chart;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures and draws a figure's text, as real text, in a font that is the same on every machine. */
final class Lettering {
    /** Liberation Sans, which PDFBox brings. It has Arial's widths, so an SVG looks the same with either. */
    static final String FONT_RESOURCE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private static final Logger LOG = LoggerFactory.getLogger(Lettering.class);
    private static final String RAISED = Scale.RAISED;
    private static final Pattern RUN = Pattern.compile("([" + RAISED + "]+)|([₀-₉]+)|[^" + RAISED + "₀-₉]+");
    private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

    /** Text on one baseline, which is raised by this share of the font's size. */
    record Piece(String text, double rise) {
        double size() {
            return rise == 0 ? 1 : 0.75;
        }
    }

    private record Run(String text, Font font, double rise) {
        double width() {
            // Where no font here has the glyphs, an SVG's viewer may, and they are most likely square.
            boolean missing = font.canDisplayUpTo(text) >= 0;
            return missing
                    ? text.length() * font.getSize2D()
                    : font.getStringBounds(text, CONTEXT).getWidth();
        }
    }

    private final Font standard;
    private final Map<String, Font> chosen = new HashMap<>();
    private boolean lacksGlyphs;

    Lettering() {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        if (!Files.isDirectory(temporary) || !Files.isWritable(temporary)) {
            throw InvalidInputException.of(
                    Code.WRITE_FAILED,
                    "Figures need a temporary folder for their font, and " + temporary
                            + " is missing or read-only: create it, or name another with TMPDIR or java.io.tmpdir.");
        }
        try (InputStream file = PDDocument.class.getResourceAsStream(FONT_RESOURCE)) {
            standard = Font.createFont(Font.TRUETYPE_FONT, file);
        } catch (IOException | FontFormatException | LinkageError | InternalError e) {
            throw InvalidInputException.of(
                    Code.WRITE_FAILED,
                    "Figures need Java's font support, which failed here (" + e.getMessage()
                            + "). Install fontconfig, FreeType and any font.");
        }
    }

    Font standard() {
        return standard;
    }

    double width(String text, double size) {
        return runs(text, size).stream().mapToDouble(Run::width).sum();
    }

    /** Returns the text, with its middle left out if it is too wide, since labels often differ only at the end. */
    String fit(String text, double size, double room) {
        int[] points = text.codePoints().toArray();
        String fitted = points.length > 200 ? null : text;
        for (int kept = Math.min(200, points.length - 1);
                fitted == null || (kept > 2 && width(fitted, size) > room);
                kept -= 1 + kept / 20) {
            fitted = new String(points, 0, kept - kept / 3) + "…"
                    + new String(points, points.length - kept / 3, kept / 3);
        }
        return fitted;
    }

    /** Breaks text into lines that fit. */
    List<String> wrap(String text, double size, double room) {
        var lines = new ArrayList<String>();
        String line = "";
        for (String word : text.split("(?<= )", -1)) {
            if (!line.isBlank() && 1.08 * width(line + word, size) > room) {
                lines.add(line.strip());
                line = "";
            }
            line += word;
        }
        lines.add(line.strip());
        return lines;
    }

    /** Draws text whose anchor, from 0 at its left end to 1 at its right, is at x, and whose baseline is y. */
    void draw(Graphics2D g, String text, double size, double x, double y, double anchor) {
        if (g instanceof SVGGraphics2D) {
            // The viewer's font may be another, so the viewer must do the spacing.
            g.setFont(standard.deriveFont((float) size));
            g.drawString(SvgSheet.anchored(printable(text), anchor), (float) x, (float) y);
            return;
        }
        double pen = x - anchor * width(text, size);
        for (Run run : runs(text, size)) {
            g.setFont(run.font);
            g.drawString(run.text, (float) pen, (float) (y - run.rise));
            pen += run.width();
        }
    }

    /** Draws text turned anticlockwise about its anchor. */
    void drawTurned(Graphics2D g, String text, double size, double x, double y, double anchor, double degrees) {
        var turned = (Graphics2D) g.create();
        turned.translate(x, y);
        turned.rotate(-Math.toRadians(degrees));
        draw(turned, text, size, 0, 0, anchor);
        turned.dispose();
    }

    /** Says so if some text was drawn as empty boxes. */
    void warnOfMissingGlyphs() {
        if (lacksGlyphs) {
            LOG.warn(
                    "No installed font has all the characters of the labels: install one, or write the figure as SVG.");
        }
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    /** Splits text where it turns to or from raised or lowered digits, which it replaces by ordinary ones. */
    static List<Piece> pieces(String text) {
        var pieces = new ArrayList<Piece>();
        for (Matcher run = RUN.matcher(printable(text)); run.find(); ) {
            double rise = run.group(1) != null ? 0.38 : run.group(2) != null ? -0.2 : 0;
            pieces.add(
                    new Piece(rise == 0 ? run.group() : Normalizer.normalize(run.group(), Normalizer.Form.NFKC), rise));
        }
        return pieces;
    }

    private List<Run> runs(String text, double size) {
        var runs = new ArrayList<Run>();
        for (Piece piece : pieces(text)) {
            Font font = chosen.computeIfAbsent(piece.text, this::fontFor);
            runs.add(new Run(piece.text, font.deriveFont((float) (size * piece.size())), size * piece.rise));
        }
        return runs;
    }

    private Font fontFor(String text) {
        if (standard.canDisplayUpTo(text) < 0) {
            return standard;
        }
        Optional<Font> able = Stream.concat(
                        Stream.of(new Font(Font.SANS_SERIF, Font.PLAIN, 1)),
                        Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment()
                                .getAllFonts()))
                .filter(font -> font.canDisplayUpTo(text) < 0)
                .findFirst();
        lacksGlyphs |= able.isEmpty();
        return able.orElse(new Font(Font.SANS_SERIF, Font.PLAIN, 1));
    }
}
