package dev.bff.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.function.DoubleUnaryOperator;

/** Colours and strokes. Lines take Okabe and Ito's colours and a dash each, so they differ in grey too. */
final class Ink {
    static final Color TEXT = new Color(0x222222);
    static final Color FAINT = new Color(0x5A5A5A);
    static final Color GRID = new Color(0xE3E3E3);
    static final BasicStroke HAIRLINE = new BasicStroke(0.8f);
    static final BasicStroke DOTTED = stroke(0.8f, 1.5f, 3f);

    private static final int[] COLOURS = {0x000000, 0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};
    private static final float[][] DASHES = {{}, {8, 4}, {2, 3}, {10, 3, 2, 3}, {4, 4}, {14, 4}};

    private Ink() {}

    /** Returns the colour of a series; thin ones fade as they grow in number. */
    static Color colour(Series series, long thinCount) {
        if (series.kind() == Series.Kind.REGION) {
            return band(series.style(), 2.5 * Math.abs(series.style()) / 100);
        }
        Color hue = new Color(COLOURS[series.style() % COLOURS.length]);
        return switch (series.kind()) {
            case THIN -> new Color(70, 70, 70, (int) Math.max(30, Math.min(170, 650 / Math.sqrt((double) thinCount))));
            case AREA -> new Color(hue.getRed(), hue.getGreen(), hue.getBlue(), 36);
            default -> hue;
        };
    }

    static BasicStroke stroke(Series series) {
        return switch (series.kind()) {
            case THIN, STEMS, REGION -> stroke(0.8f);
            case BOLD -> stroke(2.8f, DASHES[series.style() % DASHES.length]);
            default -> stroke(1.9f, DASHES[series.style() % DASHES.length]);
        };
    }

    /** Returns the tint of a band of evidence: orange for an effect and blue for none, deeper with its strength. */
    static Color band(int side, double depth) {
        Color full = new Color(side > 0 ? 0xE69F00 : 0x56B4E9);
        DoubleUnaryOperator tint = channel -> (255 - (255 - channel) * 0.3 * depth) / 255;
        return new Color((float) tint.applyAsDouble(full.getRed()), (float) tint.applyAsDouble(full.getGreen()), (float)
                tint.applyAsDouble(full.getBlue()));
    }

    private static BasicStroke stroke(float width, float... dashes) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dashes.length == 0 ? null : dashes, 0);
    }
}
