package dev.bff.report.internal.chart;

import com.google.common.collect.Lists;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import dev.bff.core.internal.text.Digits;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** A figure's panels laid out together. One painting routine serves every format. */
public final class Canvas {
    /** The width of a figure in CSS pixels: 7.5 inches, a journal's full page. */
    public static final int WIDTH = 720;

    /** 3.125 times 96 is 300 dots to the inch. */
    private static final double PNG_SCALE = 3.125;

    private static final float POINTS_PER_PIXEL = 0.75f;

    private final Lettering lettering = new Lettering();
    private final List<? extends Drawing> charts;
    private final List<Layout> panels;
    private final int width;
    private final int columns;
    private final List<Double> tops = new ArrayList<>(List.of(0.0));

    /** Lays out the charts in rows of so many columns. */
    public Canvas(List<? extends Drawing> charts, int width, int columns) {
        this.charts = charts;
        this.width = width;
        this.columns = columns;
        panels = charts.stream()
                .map(chart -> Layout.of(chart, lettering, (double) width / columns))
                .toList();
        for (List<Layout> row : Lists.partition(panels, columns)) {
            tops.add(tops.get(tops.size() - 1)
                    + row.stream().mapToDouble(Layout::height).max().orElseThrow());
        }
    }

    private int height() {
        return (int) Math.ceil(tops.get(tops.size() - 1));
    }

    private void paint(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setColor(Color.WHITE);
        g.fill(new Rectangle2D.Double(0, 0, width, height()));
        for (int i = 0; i < panels.size(); i++) {
            var own = (Graphics2D) g.create();
            own.translate((double) width / columns * (i % columns), tops.get(i / columns));
            panels.get(i).paint(own);
            own.dispose();
        }
    }

    /** Returns an SVG element. Its {@code data-plot} attribute holds the first plot area's x, y, width and height. */
    public String svg() {
        Rectangle2D plot = panels.get(0).area();
        String area = Stream.of(plot.getX(), plot.getY(), plot.getWidth(), plot.getHeight())
                .map(Digits::exact)
                .collect(Collectors.joining(" "));
        String description = charts.stream().map(Drawing::description).collect(Collectors.joining(" "));
        return SvgSheet.draw(this::paint, width, height(), description, area);
    }

    /** Writes a PNG of 300 dots to the inch. */
    public void png(OutputStream out) throws IOException {
        var image =
                new BufferedImage((int) (width * PNG_SCALE), (int) (height() * PNG_SCALE), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.scale(PNG_SCALE, PNG_SCALE);
        paint(g);
        g.dispose();
        var encoded = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(encoded)) {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, resolution(writer, image)));
            writer.dispose();
        }
        encoded.writeTo(out);
        lettering.warnOfMissingGlyphs();
    }

    private static IIOMetadata resolution(ImageWriter writer, BufferedImage image) throws IOException {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        var size = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(96 * PNG_SCALE / 0.0254));
        size.setAttribute("pixelsPerUnitXAxis", perMetre);
        size.setAttribute("pixelsPerUnitYAxis", perMetre);
        size.setAttribute("unitSpecifier", "meter");
        var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(size);
        metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
        return metadata;
    }

    /** Writes a one-page vector PDF. */
    public void pdf(OutputStream out) throws IOException {
        try (var document = new PDDocument();
                var text = new PdfBoxGraphics2DFontTextDrawer();
                InputStream font = PDDocument.class.getResourceAsStream(Lettering.FONT_RESOURCE)) {
            text.registerFont(lettering.standard().getFontName(), font);
            var g = new PdfBoxGraphics2D(document, width, height());
            g.setFontTextDrawer(text);
            paint(g);
            g.dispose();
            var page = new PDPage(new PDRectangle(width * POINTS_PER_PIXEL, height() * POINTS_PER_PIXEL));
            document.addPage(page);
            try (var content = new PDPageContentStream(document, page)) {
                content.transform(Matrix.getScaleInstance(POINTS_PER_PIXEL, POINTS_PER_PIXEL));
                content.drawForm(g.getXFormObject());
            }
            var encoded = new ByteArrayOutputStream();
            document.save(encoded);
            encoded.writeTo(out);
        }
        lettering.warnOfMissingGlyphs();
    }
}
